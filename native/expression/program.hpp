#pragma once

#include <vector>

#include "expression/operations.hpp"
#include "scene/description.hpp"

namespace splinebook {

// An expression in postfix order. It runs on a stack of its own, so no depth of nesting overflows another.
class Program {
 public:
  explicit Program(Description& description);

  double evaluate(const Values& values, Clock clock);

 private:
  // Numbered as the object model's Opcode.
  enum class Opcode { Number, Frame, Time, Read, Apply };

  struct Instruction {
    Opcode opcode;
    union {
      double number;
      Address address;
      const Operation* operation;
    };
  };

  std::vector<Instruction> instructions_;
  std::vector<double> stack_;
};

}  // namespace splinebook
