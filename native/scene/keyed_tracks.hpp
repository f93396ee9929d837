#pragma once

#include <array>
#include <vector>

#include "scene/description.hpp"

namespace splinebook {

// The channels that are one keyed action and no more, as most are. Each keeps a copy of the segment that it
// is in, so that a frame reads one contiguous array. The result has the same bits as Action::valueAt.
class KeyedTracks {
 public:
  explicit KeyedTracks(Description& description);

  void play(double frame, Values& values);

  std::vector<Address> targets() const;
  std::size_t bytes() const { return tracks_.size() * (sizeof(Track) + sizeof(Source)); }

 private:
  static constexpr std::size_t kPieceSize = 5;

  // One cache line.
  struct alignas(64) Track {
    double start;  // The segment holds from here up to, but not at, `end`.
    double end;
    std::array<double, kPieceSize> piece;  // As in Layout.
    Address target;
  };

  // Enough to step to the next segment without a visit to the action.
  struct Source {
    const Action* action;
    const double* nextEnd;  // Null unless a segment follows the track's.
    const double* nextPiece;
    const double* lastEnd;
  };

  // These return false for a frame that no segment holds.
  static bool advance(Track& track, Source& source, double frame);
  static bool seek(Track& track, Source& source, double frame);
  static void enter(Track& track, Source& source, double start, const double* end, const double* piece);

  std::vector<Track> tracks_;
  std::vector<Source> sources_;
};

}  // namespace splinebook
