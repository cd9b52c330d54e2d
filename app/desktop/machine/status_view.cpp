#include "app/desktop/machine/status_view.h"

#include "app/desktop/lists.h"
#include "app/desktop/machine/widgets.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QLabel>
#include <QVBoxLayout>

namespace swarf {
namespace {

constexpr int numberColumns = 5;

QString fixed(double value, int decimals = 3) {
    return QString::number(std::abs(value) < 0.5 * std::pow(10, -decimals) ? 0 : value, 'f', decimals);
}

QString textOf(const DriveLine::Axis& own) {
    switch (own.servo.state()) {
    case bus::DriveState::Enabled: return own.isHoming ? StatusView::tr("Homing") : StatusView::tr("Enabled");
    case bus::DriveState::QuickStop: return StatusView::tr("Quick stop");
    case bus::DriveState::FaultReaction:
    case bus::DriveState::Fault:
        return StatusView::tr("Fault %1").arg(QString::number(own.inputs.errorCode, 16).toUpper());
    default: return StatusView::tr("Disabled");
    }
}

} // namespace

StatusView::StatusView(Bench& bench)
    : bench_(bench), alarms_(theme::label({})), run_(theme::label({}, "verdict")), block_(theme::label({})),
      figures_(theme::label({}, "hint")),
      axes_(makeList("machineAxes",
                     {tr("Axis"), tr("Work"), tr("Machine"), tr("Slide"), tr("Following error"), tr("mm/min"),
                      tr("Homed"), tr("Drive"), tr("Bus")},
                     8)) {
    alarms_->setObjectName("machineAlarms");
    alarms_->setWordWrap(true);
    run_->setObjectName("machineRun");
    figures_->setObjectName("machineFigures");
    block_->setFont(theme::codeFont());
    for (QLabel* line : {run_, block_, figures_}) {
        line->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }
    axes_->setSelectionMode(QAbstractItemView::NoSelection);
    axes_->headerItem()->setToolTip(3, tr("Where the slide really is, which the control cannot know"));
    for (int column = 1; column < axes_->columnCount() - 1; ++column) {
        // Columns that fitted their numbers would never stand still.
        axes_->header()->setSectionResizeMode(column, QHeaderView::Fixed);
        axes_->setColumnWidth(
            column, fontMetrics().horizontalAdvance(column == 4 ? axes_->headerItem()->text(4) : "-0000.000") + 28);
        axes_->headerItem()->setTextAlignment(column, (column <= numberColumns ? Qt::AlignRight : Qt::AlignCenter) |
                                                          Qt::AlignVCenter);
    }
    auto* layout = new QVBoxLayout(this);
    for (QWidget* widget : std::initializer_list<QWidget*>{run_, block_, figures_, axes_, alarms_}) {
        layout->addWidget(widget);
    }
    whileVisible(bench, this, [this] { showStatus(); });
}

QString StatusView::runText(const ControlUnit& control) {
    const ProgramRunner* runner = control.runner();
    if (runner == nullptr) {
        return control.alarms().stopsRun() ? tr("Stopped by an alarm")
               : !control.isAtRest()       ? tr("Busy")
               : control.hasCompletedRun() ? tr("The program has ended")
                                           : tr("Ready");
    }
    const Message wait = runner->waitsFor();
    const QString state = control.runState() == RunState::Held       ? tr("Held")
                          : control.runState() == RunState::Stopped  ? tr("Waiting for cycle start")
                          : control.runState() == RunState::Aborting ? tr("Stopping")
                          : wait.empty()                             ? tr("Running")
                                                                     : tr("Waiting for %1").arg(shown(wait));
    return tr("%1: %2, line %3")
        .arg(state, toQt(nameOf(runner->library().file(runner->location().file))))
        .arg(runner->location().line);
}

QStringList StatusView::rowOf(std::size_t axis) const {
    const VirtualMachine& machine = *bench_.machine();
    const ControlUnit* control = bench_.control();
    const Sample sample = machine.sample();
    const double scale =
        axis == axisX && machine.kind() == MachineKind::Lathe && (control == nullptr || control->shownScale(axis) == 2)
            ? 2
            : 1;
    QStringList row{QChar(axisLetters[axis]) + QString(scale == 2 ? " Ø" : ""),
                    "–",
                    "–",
                    fixed(scale * sample.slide[axis]),
                    "–",
                    "–",
                    "–",
                    "–",
                    shown(bus::nameOf(machine.busState(axis)))};
    if (control != nullptr) {
        const DriveLine::Axis& own = *std::ranges::find(control->drives().axes(), axis, &DriveLine::Axis::axis);
        row[1] = fixed(scale * (sample.commanded[axis] - control->workOrigin()[axis]));
        row[2] = fixed(scale * sample.commanded[axis]);
        row[4] = fixed(sample.followingError[axis]);
        row[5] = fixed(60 * sample.commandedPerS[axis], 0);
        row[6] = own.isHomed ? tr("Yes") : tr("No");
        row[7] = control->drives().isConnected() ? textOf(own) : tr("No answer");
    }
    return row;
}

void StatusView::showStatus() {
    const ControlUnit* control = bench_.control();
    const VirtualMachine& machine = *bench_.machine();
    QStringList alarms;
    for (const ActiveAlarm& alarm : control == nullptr ? std::vector<ActiveAlarm>() : control->alarms().active()) {
        const QString text = tr("Alarm %1: %2").arg(toQt(alarm.code), shown(alarm.message));
        alarms << (alarm.where.line > 0 ? tr("%1 (line %2)").arg(text).arg(alarm.where.line) : text);
    }
    alarms_->setText(alarms.mid(0, 4).join('\n'));
    alarms_->setVisible(!alarms.isEmpty());
    run_->setText(control == nullptr ? tr("The control is off") : runText(*control));
    const ProgramRunner* runner = control == nullptr ? nullptr : control->runner();
    const SourceLocation where = runner == nullptr ? SourceLocation() : runner->location();
    block_->setText(where.line > 0 ? toQt(runner->library().file(where.file).line(where.line)).left(200)
                                   : toQt(machine.kept().chosenProgram));
    figures_->setText(QStringList{
        shown(controllerWithId(machine.kept().controller).name), tr("Tool %1").arg(machine.kept().tool),
        tr("Spindle %1 rpm").arg(fixed(machine.wiring().spindleRpm, 0)),
        tr("Cycle %1").arg(toQt(formatDuration(control == nullptr ? 0 : control->cycleTimeS()))),
        tr("Run time %1").arg(toQt(formatDuration(machine.kept().runS))), tr("Parts %1").arg(machine.kept().parts),
        tr("Frames lost %1").arg(control == nullptr ? 0 : control->drives().lostFrames())}
                          .join("   ·   "));
    QList<QStringList> rows;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (machine.axes()[axis]) {
            rows << rowOf(axis);
        }
    }
    showRows(axes_, rows);
    for (int row = 0; row < rows.size(); ++row) {
        for (int column = 1; column < axes_->columnCount(); ++column) {
            axes_->topLevelItem(row)->setData(column, Qt::TextAlignmentRole,
                                              axes_->headerItem()->data(column, Qt::TextAlignmentRole));
        }
    }
    axes_->setFixedHeight(axes_->header()->sizeHint().height() +
                          static_cast<int>(rows.size()) * axes_->sizeHintForRow(0) + 4);
}

} // namespace swarf
