#include "scene/node_store.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace splinebook {

Matrix localMatrix(const double* fields) {
  Matrix matrix = rotationMatrix({fields[kRotate], fields[kRotate + 1], fields[kRotate + 2]});
  Vector shift{};
  for (std::size_t i = 0; i < 3; ++i) {
    shift[i] = fields[kScaleOut + i] - fields[kScaleIn + i] * fields[kScale + i] - fields[kRotateIn + i];
  }
  for (std::size_t j = 0; j < 3; ++j) {
    const double turned = shift[0] * matrix[j] + shift[1] * matrix[4 + j] + shift[2] * matrix[8 + j];
    matrix[12 + j] = turned + fields[kRotateOut + j] + fields[kTranslate + j];
    for (std::size_t i = 0; i < 3; ++i) matrix[4 * i + j] *= fields[kScale + i];
  }
  return matrix;
}

NodeStore::NodeStore(std::span<double> fields, std::span<const std::int32_t> parents)
    : fields_(fields), parents_(parents) {
  if (fields.size() < parents.size() * kNodeFields) throw std::invalid_argument("the fields are too short");
}

Matrix NodeStore::world(std::int32_t slot) const {
  std::vector<std::size_t> chain;
  for (; slot != -1; slot = parents_[chain.back()]) {
    chain.push_back(static_cast<std::size_t>(slot));
    if (chain.back() >= slots() || chain.size() > slots())
      throw std::invalid_argument("a parent is not valid");
  }
  // From the top down, as playback does it, so that both give the same bits.
  Matrix matrix = kIdentity;
  for (auto node = chain.rbegin(); node != chain.rend(); ++node) {
    matrix = multiply(localMatrix(fields(*node)), matrix);
  }
  return matrix;
}

// Calls would pass each matrix through memory, which takes half as long again.
[[gnu::flatten]] void NodeStore::place(std::span<const std::int32_t> order, std::span<double> worlds) const {
  if (worlds.size() < 16 * slots()) throw std::invalid_argument("the matrices are too few");
  for (const std::int32_t entry : order) {
    const auto slot = static_cast<std::size_t>(entry);
    const auto above = static_cast<std::size_t>(parents_[slot]);
    Matrix parent = kIdentity;
    if (above < slots()) std::copy_n(&worlds[16 * above], 16, parent.begin());
    std::ranges::copy(multiply(localMatrix(fields(slot)), parent), &worlds[16 * slot]);
  }
}

}  // namespace splinebook
