#include "scene/keyed_tracks.hpp"

#include <algorithm>

#include "piecewise/evaluator.hpp"

namespace splinebook {

KeyedTracks::KeyedTracks(Description& description) {
  const std::size_t count = description.count();
  tracks_.reserve(count);
  sources_.reserve(count);
  while (tracks_.size() < count) {
    tracks_.push_back({0, 0, {}, description.address()});
    sources_.push_back({description.action(), nullptr, nullptr, nullptr});
  }
}

void KeyedTracks::enter(Track& track, Source& source, double start, const double* end, const double* piece) {
  track.start = start;
  track.end = *end;
  std::copy_n(piece, kPieceSize, track.piece.begin());
  source.nextEnd = end == source.lastEnd ? nullptr : end + 1;
  source.nextPiece = piece + kPieceSize;
}

bool KeyedTracks::advance(Track& track, Source& source, double frame) {
  if (source.nextEnd == nullptr || !(frame >= track.end && frame < *source.nextEnd)) return false;
  enter(track, source, track.end, source.nextEnd, source.nextPiece);
  return true;
}

bool KeyedTracks::seek(Track& track, Source& source, double frame) {
  const Action& action = *source.action;
  if (action.isIdentity()) return false;
  const Layout layout = action.segments();
  const double first = layout.breaks[0];
  source.lastEnd = layout.breaks + layout.pieces;
  if (frame >= first && frame < *source.lastEnd) {
    const std::size_t index = findPiece(layout, frame);
    enter(track, source, layout.breaks[index], layout.breaks + index + 1,
          layout.coefficients + index * kPieceSize);
    return true;
  }
  const bool before = frame < first;
  if ((before ? action.pre() : action.post()) != Extrapolation::Constant) return false;
  track.start = before ? -2 * kMaxMagnitude : *source.lastEnd;
  track.end = before ? first : 2 * kMaxMagnitude;
  track.piece = {0, action.valueAt(frame)};
  source.nextEnd = nullptr;
  return true;
}

void KeyedTracks::play(double frame, Values& values) {
  const auto write = [&](const Track& track) {
    double value = 0;
    evaluatePiece<OneLane, Shape::Scalar, 3>(track.piece.data(), 3, track.start, track.end, frame, &value);
    values.write(track.target, value);
  };

  // Tracks that have left their segment wait until a batch of them can fetch their next one together.
  std::array<std::size_t, 64> waiting;
  for (std::size_t next = 0; next < tracks_.size();) {
    std::size_t count = 0;
    for (; next < tracks_.size() && count < waiting.size(); ++next) {
      const Track& track = tracks_[next];
      if (frame >= track.start && frame < track.end) [[likely]] {
        write(track);
      } else {
        waiting[count++] = next;
        __builtin_prefetch(&sources_[next]);
      }
    }
    for (const std::size_t index : std::span(waiting).first(count)) {
      const Source& source = sources_[index];
      if (source.nextEnd == nullptr) continue;
      __builtin_prefetch(source.nextEnd);
      __builtin_prefetch(source.nextPiece);
      __builtin_prefetch(source.nextPiece + kPieceSize - 1);
    }
    for (const std::size_t index : std::span(waiting).first(count)) {
      Track& track = tracks_[index];
      Source& source = sources_[index];
      if (advance(track, source, frame) || seek(track, source, frame)) {
        write(track);
      } else {
        values.write(track.target, source.action->valueAt(frame));
      }
    }
  }
}

std::vector<Address> KeyedTracks::targets() const {
  std::vector<Address> all;
  for (const Track& track : tracks_) all.push_back(track.target);
  return all;
}

}  // namespace splinebook
