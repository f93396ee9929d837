#include "scene/segment_table.hpp"

#include <algorithm>
#include <unordered_map>

namespace splinebook {

Segment Segment::of(const Layout& layout, std::size_t index) {
  Segment segment{layout.breaks[index], layout.breaks[index + 1]};
  std::copy_n(layout.coefficients + index * layout.stride, segment.piece.size(), segment.piece.begin());
  return segment;
}

std::vector<SegmentTable::Column> SegmentTable::fill(std::span<const Action* const> actions) {
  constexpr std::size_t kWidestBlock = 64;
  std::unordered_map<const Action*, Column> columns(actions.size());
  std::vector<std::pair<Layout, Column*>> distinct;
  std::size_t total = 0;
  for (const Action* action : actions) {
    const auto [entry, isNew] = columns.try_emplace(action);
    if (!isNew) continue;
    total += distinct.emplace_back(action->segments(), &entry->second).first.pieces;
  }
  std::ranges::stable_sort(distinct, {}, [](const auto& entry) { return entry.first.pieces; });

  // Actions with as many segments as each other form a block, which is stored row by row.
  segments_.clear();
  segments_.reserve(total);
  for (auto rest = std::span(distinct); !rest.empty();) {
    const std::size_t rows = rest[0].first.pieces;
    std::size_t width = 1;
    while (width < std::min(rest.size(), kWidestBlock) && rest[width].first.pieces == rows) ++width;
    for (std::size_t row = 0; row < rows; ++row) {
      for (const auto& [layout, column] : rest.first(width)) {
        const Segment& added = segments_.emplace_back(Segment::of(layout, row));
        if (row == 0) *column = {&added, width, rows};
      }
    }
    rest = rest.subspan(width);
  }

  std::vector<Column> result;
  for (const Action* action : actions) result.push_back(columns[action]);
  return result;
}

}  // namespace splinebook
