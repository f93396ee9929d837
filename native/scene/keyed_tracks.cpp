#include "scene/keyed_tracks.hpp"

#include "piecewise/evaluator.hpp"

namespace splinebook {

KeyedTracks::KeyedTracks(Description& description) : sources_(description.count()) {
  tracks_.reserve(sources_.size());
  while (tracks_.size() < sources_.size()) {
    tracks_.push_back({{}, description.address()});
    keys_ += actions_.emplace_back(description.action())->keys().size();
  }
}

void KeyedTracks::fillTable() {
  const std::vector<SegmentTable::Column> columns = table_.fill(actions_);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!actions_[i]->isIdentity()) sources_[i].column = columns[i];
  }
  filled_ = true;
}

bool KeyedTracks::seek(std::size_t index, double frame) {
  const Action& action = *actions_[index];
  if (action.isIdentity()) return false;
  const Layout layout = action.segments();
  const double first = layout.breaks[0];
  const double last = layout.breaks[layout.pieces];
  Segment& segment = tracks_[index].segment;
  if (frame >= first && frame < last) {
    ++seeks_;
    latest_ = {segment.start, findPiece(layout, frame)};
    segment = Segment::of(layout, latest_.to);
    sources_[index].next = latest_.to + 1;
    return true;
  }
  const bool before = frame < first;
  if ((before ? action.pre() : action.post()) != Extrapolation::Constant) return false;
  segment = {
      before ? -2 * kMaxMagnitude : last, before ? first : 2 * kMaxMagnitude, {0, action.valueAt(frame)}};
  sources_[index].next = 0;
  return true;
}

bool KeyedTracks::advance(std::size_t index, double frame) {
  Source& source = sources_[index];
  Segment& segment = tracks_[index].segment;
  for (const std::size_t guess : {segment.start == latest_.from ? latest_.to : source.next, source.next}) {
    const Segment* found = source.column.find(guess);
    if (found == nullptr || !found->holds(frame)) continue;
    latest_ = {segment.start, guess};
    segment = *found;
    source.next = guess + 1;
    return true;
  }
  return seek(index, frame);
}

void KeyedTracks::play(double frame, Values& values) {
  if (!filled_ && seeks_ > tracks_.size() + keys_ / 8) fillTable();
  const auto write = [&](const Track& track) {
    const auto& [start, end, piece] = track.segment;
    double value = 0;
    evaluatePiece<OneLane, Shape::Scalar, 3>(piece.data(), 3, start, end, frame, &value);
    values.write(track.target, value);
  };

  // Tracks that have left their segment wait until a batch of them can fetch their next one together.
  std::array<std::size_t, 64> waiting;
  const std::span<const Track> tracks = tracks_;
  for (std::size_t next = 0; next < tracks.size();) {
    std::size_t count = 0;
    for (; next < tracks.size() && count < waiting.size(); ++next) {
      if (tracks[next].segment.holds(frame)) [[likely]] {
        write(tracks[next]);
      } else {
        waiting[count++] = next;
        __builtin_prefetch(&sources_[next]);
      }
    }
    for (const std::size_t index : std::span(waiting).first(count)) {
      if (const Segment* likely = sources_[index].column.find(sources_[index].next)) {
        __builtin_prefetch(likely);
        __builtin_prefetch(&likely->piece.back());
      }
    }
    for (const std::size_t index : std::span(waiting).first(count)) {
      if (advance(index, frame)) {
        write(tracks[index]);
      } else {
        values.write(tracks[index].target, actions_[index]->valueAt(frame));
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
