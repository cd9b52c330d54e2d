#pragma once

#include "core/interpreter/interpreter.h"
#include "sim/job/job.h"

namespace swarf {

/// A program on the job's controller, ready to be stepped.
class ProgramRun {
public:
    /// Throws InputError if the job names a controller or a flavour that there is not.
    ProgramRun(std::shared_ptr<const SourceFile> program, const Job& job);
    ProgramRun(const ProgramRun&) = delete;
    ProgramRun& operator=(const ProgramRun&) = delete;

    Interpreter& interpreter() { return interpreter_; }
    const Dialect& dialect() const { return dialect_; }
    const ControlMemory& memory() const { return memory_; }
    const ControlSettings& settings() const { return settings_; }
    const ProgramLibrary& library() const { return library_; }

private:
    ControlSettings settings_;
    ControlMemory memory_;
    ProgramLibrary library_;
    Dialect dialect_;
    Interpreter interpreter_;
};

} // namespace swarf
