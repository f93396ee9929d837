#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <vector>

#include "piecewise/layout.hpp"
#include "process/cancellation.hpp"

namespace splinebook {

// Up to three values and a weight.
using Coefficient = std::array<double, 4>;

// The index of the first parameter that could not be evaluated, if any.
using Refusal = std::optional<std::size_t>;

// The compiled form that curves and actions share. See Layout for the formula.
class Piecewise {
 public:
  Piecewise(Shape shape, int degree, std::size_t expectedPieces);

  // Pieces come in order. `bezier` holds degree + 1 control values relative to `origin` and multiplied by
  // their weights; the first is zero but for its weight.
  void addPiece(double start, double end, const Coefficient& origin, std::span<const Coefficient> bezier);
  void finish(double end, const Coefficient& value);

  double start() const { return breaks_.front(); }
  double end() const { return breaks_.back(); }
  std::size_t axes() const { return shape_ == Shape::Scalar ? 1 : 3; }
  std::size_t bytes() const;
  Layout layout() const;

  // Returns how many were done before one lay outside the domain. `out` must not overlap `params`.
  std::size_t evaluateInside(std::span<const double> params, double* out,
                             Stores stores = Stores::Cached) const;

  // Evaluates everything, in chunks between which it can be cancelled. From a parameter outside the
  // domain on, the chunk goes to `outside(params, out)`, which returns how many of them it did.
  template <class Outside>
  Refusal evaluate(std::span<const double> params, double* out, const Cancellation& cancellation,
                   Outside outside) const {
    for (std::size_t done = 0; done < params.size();) {
      cancellation.throwIfRequested();
      const auto chunk = params.subspan(done, std::min(params.size() - done, kInsideChunk));
      const std::size_t inside = evaluateInside(chunk, out + done * axes(), storesFor(params.size()));
      done += inside;
      if (inside == chunk.size()) continue;
      const auto rest = params.subspan(done, std::min(params.size() - done, kOutsideChunk));
      const std::size_t handled = outside(rest, out + done * axes());
      done += handled;
      if (handled < rest.size()) return done;
    }
    return std::nullopt;
  }

  static constexpr std::size_t kOutsideChunk = 256;

 private:
  static constexpr std::size_t kInsideChunk = 1 << 16;

  std::size_t sums() const { return shape_ == Shape::RationalPoint ? 4 : axes(); }
  std::size_t stride() const { return 1 + sums() * static_cast<std::size_t>(degree_ + 1); }
  Stores storesFor(std::size_t count) const;
  void indexPieces();

  Shape shape_;
  int degree_;
  std::vector<double> breaks_;
  std::vector<double> coefficients_;
  Coefficient endValue_{};
  std::vector<std::uint32_t> firstPiece_;
  double cellsPerUnit_ = 0;
};

}  // namespace splinebook
