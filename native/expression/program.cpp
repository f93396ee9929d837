#include "expression/program.hpp"

namespace splinebook {

Program::Program(Description& description) {
  std::size_t depth = 0;
  instructions_ = description.list([&] {
    Instruction instruction{};
    instruction.opcode = static_cast<Opcode>(description.below(static_cast<std::size_t>(Opcode::Apply) + 1));
    if (instruction.opcode == Opcode::Number) instruction.number = description.number();
    if (instruction.opcode == Opcode::Read) instruction.address = description.address();
    if (instruction.opcode == Opcode::Apply) {
      instruction.operation = &operations()[description.below(operations().size())];
      if (depth < instruction.operation->arity) Description::refuse();
      depth -= instruction.operation->arity;
    }
    if (++depth > stack_.size()) stack_.resize(depth);
    return instruction;
  });
  if (depth != 1) Description::refuse();
}

double Program::evaluate(const Values& values, Clock clock) {
  double* top = stack_.data();
  for (const Instruction& instruction : instructions_) {
    switch (instruction.opcode) {
      case Opcode::Number:
        *top = instruction.number;
        break;
      case Opcode::Frame:
        *top = clock.frame;
        break;
      case Opcode::Time:
        *top = clock.frame / clock.framesPerSecond;
        break;
      case Opcode::Read:
        *top = values[instruction.address];
        break;
      case Opcode::Apply:
        top -= instruction.operation->arity;
        *top = instruction.operation->apply(top);
    }
    ++top;
  }
  return stack_[0];
}

}  // namespace splinebook
