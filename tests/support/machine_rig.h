#pragma once

#include "sim/job/job_file.h"
#include "sim/machine/virtual_machine.h"
#include "tests/support/suite.h"

namespace swarf::test {

/// A virtual machine with an operator. Texts have | for line ends.
class MachineRig : public VirtualMachine {
public:
    using VirtualMachine::VirtualMachine;
    MachineRig(const std::string& controller, const std::string& program, const std::string& job = {},
               MachineOptions options = {})
        : VirtualMachine(std::make_shared<SourceFile>("main.nc", linesOf(program)),
                         parseJob(linesOf("controller = '" + controller + "'|" + job), "job.toml"),
                         std::move(options)) {}

    ControlUnit* operator->() { return &control(); }
    /// Until the run has ended, stopped or been held, and the slides have caught up.
    void settle() {
        runUntil(
            [this] {
                return control().isAtRest() ||
                       (control().alarms().stopsRun() && control().runState() == RunState::Idle);
            },
            600);
        run(0.1);
    }
    void start() {
        control().setMode(Mode::Auto);
        control().cycleStart();
    }
    void runProgram() {
        start();
        settle();
    }
    void type(const std::string& blocks) {
        control().setMode(Mode::ManualInput);
        control().typeManualInput(linesOf(blocks));
        control().cycleStart();
        settle();
    }
    void jogFor(std::size_t axis, int way, double seconds) {
        control().setMode(Mode::Jog);
        control().jog(axis, way, false);
        run(seconds);
        control().releaseJog(axis);
        settle();
    }
    void home(std::size_t axis) {
        control().setMode(Mode::Home);
        control().home(axis);
        settle();
    }
    void reset() {
        control().reset();
        run(0.5);
    }
    template <class Value>
    Message turn(Value Switches::* which, std::type_identity_t<Value> value) {
        Switches switches = control().switches();
        switches.*which = value;
        return control().setSwitches(switches);
    }
    void powerCycle() {
        switchOff();
        switchOn();
    }
    double at(std::size_t axis) const { return control().kernel().commanded()[axis]; }
    double slide(std::size_t axis) const { return slides()[axis]; }
    /// Their codes, with spaces between.
    QString alarms() const {
        QStringList codes;
        for (const ActiveAlarm& alarm : control().alarms().active()) {
            codes << QString::fromStdString(alarm.code);
        }
        return codes.join(' ');
    }
};

} // namespace swarf::test
