#include "app/desktop/machine/control_pane.h"

#include "app/desktop/machine/widgets.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/setup/fields.h"
#include "app/desktop/setup/form.h"
#include "app/desktop/theme.h"

#include <QCheckBox>
#include <QDial>
#include <QLabel>

namespace swarf {
namespace {

constexpr int clicksInATurn = 100;

QWidget* gridOf(const QList<QWidget*>& widgets, int columns) {
    auto* grid = new QWidget;
    auto* layout = new QGridLayout(grid);
    layout->setContentsMargins({});
    layout->setSpacing(5);
    for (int index = 0; index < widgets.size(); ++index) {
        layout->addWidget(widgets[index], index / columns, index % columns);
    }
    return grid;
}

} // namespace

ControlPane::ControlPane(Bench& bench) : bench_(bench), form_(new Form(this)) {
    addRunKeys();
    addModes();
    addProgramRows();
    addManualRows();
    addSwitches();
    addOverrides();
    addFunctions();
    form_->setRowStretch(form_->rowCount(), 1);
    connect(&bench, &Bench::rebuilt, this, [this] { setEnabled(bench_.control() != nullptr); });
}

void ControlPane::follow(const std::function<void(const ControlUnit&)>& show) {
    connect(&bench_, &Bench::changed, this, [this, show] {
        if (bench_.control() != nullptr) {
            show(*bench_.control());
        }
    });
}

void ControlPane::showOnlyIn(QWidget* row, const QList<Mode>& modes) {
    follow([this, row, modes](const ControlUnit& control) {
        const bool isPacing = control.switches().wheelRun && row->objectName() == "wheelRow";
        form_->setRowVisible(row, modes.contains(control.mode()) || isPacing);
    });
}

void ControlPane::addRunKeys() {
    QPushButton* start = makeKey(bench_, "cycleStart", tr("Cycle start"), &ControlUnit::cycleStart);
    start->setProperty("primary", true);
    QPushButton* hold = makeKey(bench_, "feedHold", tr("Feed hold"), [](ControlUnit& control) {
        control.feedHold();
        return Message();
    });
    QPushButton* reset = makeKey(bench_, "reset", tr("Reset"), [](ControlUnit& control) {
        control.reset();
        return Message();
    });
    QPushButton* stop = makeKey(bench_, "emergencyStop", tr("Emergency stop"), [this](ControlUnit&) {
        bench_.machine()->setSwitch(In::EmergencyStop, !bench_.machine()->wiring().in[In::EmergencyStop]);
        return Message();
    });
    stop->setCheckable(true);
    follow([this, stop](const ControlUnit&) { stop->setChecked(bench_.machine()->wiring().in[In::EmergencyStop]); });
    form_->addRow(gridOf({start, hold, reset, stop}, 2));
}

void ControlPane::addModes() {
    QList<QWidget*> keys;
    for (const auto& [mode, name, text] : {std::tuple{Mode::Auto, "modeAuto", tr("Auto")},
                                           {Mode::ManualInput, "modeMdi", tr("MDI")},
                                           {Mode::Home, "modeHome", tr("Home")},
                                           {Mode::Jog, "modeJog", tr("Jog")},
                                           {Mode::Step, "modeStep", tr("Step")},
                                           {Mode::Handwheel, "modeWheel", tr("Handwheel")}}) {
        QPushButton* key = makeKey(bench_, name, text, [chosen = mode](ControlUnit& control) {
            control.setMode(chosen);
            return Message();
        });
        key->setCheckable(true);
        follow([key, own = mode](const ControlUnit& control) { key->setChecked(control.mode() == own); });
        keys << key;
    }
    form_->addRow(theme::label(tr("Mode"), "heading"));
    form_->addRow(gridOf(keys, 3));
}

void ControlPane::addProgramRows() {
    auto* line = new NumberField("restartLine", {1, 1e8}, tr("the top"));
    connect(line, &NumberField::changed, this, [this, line] {
        bench_.operate(
            [line](ControlUnit& control) { return control.restartAt(static_cast<int>(line->value().value_or(0))); });
    });
    follow([line](const ControlUnit& control) {
        if (!line->hasFocus()) {
            line->setValue(unlessZero(control.restartLine()));
        }
    });
    form_->addRow(tr("Start at line"), line);
    showOnlyIn(line, {Mode::Auto});

    auto* typed = new QLineEdit;
    typed->setObjectName("manualInput");
    typed->setPlaceholderText(tr("Type a block, and press Enter"));
    typed->setFont(theme::codeFont());
    connect(typed, &QLineEdit::textChanged, this, [this](const QString& text) {
        bench_.press([&](ControlUnit& control) { control.typeManualInput(text.toStdString()); });
    });
    connect(typed, &QLineEdit::returnPressed, this, [this] { bench_.operate(&ControlUnit::cycleStart); });
    connect(&bench_, &Bench::rebuilt, typed, [typed] {
        const QSignalBlocker quiet(typed);
        typed->clear();
    });
    form_->addRow(typed);
    showOnlyIn(typed, {Mode::ManualInput});
}

Message ControlPane::moveAxis(ControlUnit& control, std::size_t axis, int way) const {
    switch (control.mode()) {
    case Mode::Home: return control.home(axis);
    case Mode::Step: return control.step(axis, way * stepSize_->currentData().toDouble());
    default: return control.jog(axis, way, isFast_->isChecked());
    }
}

void ControlPane::addAxisKeys(QBoxLayout* rows) {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        const QChar letter(axisLetters[axis]);
        QList<QWidget*> keys;
        for (const int way : {-1, 1}) {
            auto* key = new QPushButton(letter + QString(way > 0 ? "+" : "−"));
            key->setObjectName(letter + QString(way > 0 ? "Plus" : "Minus"));
            connect(key, &QPushButton::pressed, this, [=, this] {
                bench_.operate([=, this](ControlUnit& control) { return moveAxis(control, axis, way); });
            });
            connect(key, &QPushButton::released, this, [this, axis] {
                if (bench_.control() != nullptr) {
                    bench_.machine()->control().releaseJog(axis);
                }
            });
            keys << key;
        }
        QPushButton* zero = makeKey(bench_, letter + QString("Zero"), tr("Set zero"),
                                    [axis](ControlUnit& control) { return control.setZero(axis); });
        QWidget* row = gridOf(keys << zero, 3);
        rows->addWidget(row);
        follow([row, zero, axis](const ControlUnit& control) {
            row->setVisible(control.configuration().axes[axis]);
            zero->setVisible(control.mode() == Mode::Home &&
                             control.configuration().profile.axes.at(axis).homing.kind == Homing::Kind::KeptZero);
        });
    }
}

void ControlPane::addManualRows() {
    auto* axes = new QWidget;
    auto* rows = new QVBoxLayout(axes);
    rows->setContentsMargins({});
    addAxisKeys(rows);
    form_->addRow(axes);
    showOnlyIn(axes, {Mode::Home, Mode::Jog, Mode::Step});

    form_->addRow(isFast_ = new QCheckBox(tr("Rapid")));
    showOnlyIn(isFast_, {Mode::Jog});
    form_->addRow(tr("Step"), stepSize_ = new QComboBox);
    stepSize_->setObjectName("stepSize");
    showOnlyIn(stepSize_, {Mode::Step, Mode::Handwheel});
    connect(&bench_, &Bench::rebuilt, this, [this] {
        stepSize_->clear();
        for (const double stepMm : bench_.control() == nullptr
                                       ? std::vector<double>()
                                       : bench_.control()->configuration().profile.operating.stepsMm) {
            stepSize_->addItem(tr("%1 mm").arg(stepMm), stepMm);
        }
        stepSize_->setCurrentIndex(std::min(2, stepSize_->count() - 1));
    });

    QComboBox* axis = makeAxisChoice(bench_, "wheelAxis");
    auto* wheel = new QDial;
    wheel->setObjectName("wheel");
    wheel->setRange(0, clicksInATurn);
    wheel->setWrapping(true);
    wheel->setNotchesVisible(true);
    wheel->setFixedSize(90, 90);
    wheel->setToolTip(tr("Drag it round, or use the mouse's wheel or the arrow keys"));
    connect(wheel, &QDial::valueChanged, this, [this, axis, last = 0](int value) mutable {
        const auto clicks = static_cast<int>(std::remainder(value - std::exchange(last, value), clicksInATurn));
        bench_.operate([&](ControlUnit& control) {
            return control.turnWheel(chosenAxis(axis), clicks, stepSize_->currentData().toDouble());
        });
    });
    QWidget* row = toolRow({axis, wheel});
    row->setObjectName("wheelRow");
    form_->addRow(tr("Handwheel"), row);
    showOnlyIn(row, {Mode::Handwheel});
}

void ControlPane::addSwitches() {
    QList<QWidget*> boxes;
    const auto add = [&](const char* name, const QString& text, const std::function<bool(const Switches&)>& isOn,
                         const std::function<void(Switches&, bool)>& set) {
        auto* box = new QCheckBox(text);
        box->setObjectName(name);
        connect(box, &QCheckBox::clicked, this, [this, set](bool isChecked) {
            bench_.operate([&](ControlUnit& control) {
                Switches switches = control.switches();
                set(switches, isChecked);
                return control.setSwitches(switches);
            });
        });
        follow([box, isOn](const ControlUnit& control) { box->setChecked(isOn(control.switches())); });
        boxes << box;
    };
    for (const auto& [name, text, member] : {std::tuple{"singleBlock", tr("Single block"), &Switches::singleBlock},
                                             {"dryRun", tr("Dry run"), &Switches::dryRun},
                                             {"blockSkip", tr("Block skip"), &Switches::blockSkip},
                                             {"optionalStop", tr("Optional stop"), &Switches::optionalStop},
                                             {"wheelRun", tr("Handwheel run"), &Switches::wheelRun},
                                             {"limitRelease", tr("Limit release"), &Switches::limitRelease},
                                             {"functionLock", tr("M, S, T lock"), &Switches::functionLock}}) {
        add(name, text, member, [own = member](Switches& switches, bool isOn) { switches.*own = isOn; });
    }
    add(
        "machineLock", tr("Machine lock"), [](const Switches& switches) { return switches.lockedAxes.any(); },
        [](Switches& switches, bool isOn) { switches.lockedAxes = isOn ? ~AxisSet() : AxisSet(); });
    form_->addRow(theme::label(tr("Switches"), "heading"));
    form_->addRow(gridOf(boxes, 2));
}

void ControlPane::addOverrides() {
    for (const auto& [name, text, member, steps] :
         {std::tuple{"feedOverride", tr("Feed"), &Switches::feedPercent, &OperatingProfile::feedPercents},
          {"rapidOverride", tr("Rapid"), &Switches::rapidPercent, &OperatingProfile::rapidPercents},
          {"spindleOverride", tr("Spindle"), &Switches::spindlePercent, &OperatingProfile::spindlePercents}}) {
        auto* choice = new QComboBox;
        choice->setObjectName(name);
        choice->setMaxVisibleItems(16);
        connect(choice, &QComboBox::activated, this, [this, choice, own = member] {
            bench_.operate([&](ControlUnit& control) {
                Switches switches = control.switches();
                switches.*own = choice->currentData().toInt();
                return control.setSwitches(switches);
            });
        });
        follow([choice, own = member, offered = steps](const ControlUnit& control) {
            const std::vector<int>& percents = control.configuration().profile.operating.*offered;
            if (choice->count() != std::ssize(percents) || choice->itemData(0) != percents.front()) {
                choice->clear();
                for (const int percent : percents) {
                    choice->addItem(tr("%1 %").arg(percent), percent);
                }
            }
            if (const int index = choice->findData(control.switches().*own); index != choice->currentIndex()) {
                choice->setCurrentIndex(index);
            }
        });
        form_->addRow(text, choice);
    }
}

void ControlPane::addFunctions() {
    auto* rpm = new NumberField("manualRpm", NumberField::notNegative, tr("rpm"));
    QList<QWidget*> keys;
    for (const auto& [name, text, rotation] : {std::tuple{"spindleForward", tr("Forward"), Rotation::Clockwise},
                                               {"spindleStop", tr("Stop"), Rotation::Stopped},
                                               {"spindleReverse", tr("Reverse"), Rotation::Anticlockwise}}) {
        keys << makeKey(bench_, name, text,
                        [rpm, own = rotation](ControlUnit& control) { return control.turnSpindle(own, rpm->value()); });
    }
    keys << rpm;
    const auto toggle = [&](const char* name, const QString& text, bool (MachineLogic::*isOn)() const, Function on,
                            Function off) {
        QPushButton* key = makeKey(bench_, name, text, [=](ControlUnit& control) {
            return control.carryOut((control.logic().*isOn)() ? off : on);
        });
        key->setCheckable(true);
        follow([key, isOn, on](const ControlUnit& control) {
            key->setEnabled(on == Function::CoolantOn || control.configuration().dialect.kind == MachineKind::Lathe);
            key->setChecked(key->isEnabled() && (control.logic().*isOn)());
        });
        keys << key;
    };
    toggle("coolant", tr("Coolant"), &MachineLogic::isCoolantOn, Function::CoolantOn, Function::CoolantOff);
    toggle("chuck", tr("Chuck"), &MachineLogic::isChuckClamped, Function::ClampChuck, Function::OpenChuck);
    toggle("tailstock", tr("Tailstock"), &MachineLogic::isTailstockForward, Function::TailstockForward,
           Function::TailstockBack);
    keys << makeKey(bench_, "nextTool", tr("Next tool"), [](ControlUnit& control) {
        const int stations = control.configuration().profile.logic.stations;
        return stations == 0 ? say("this machine has no tool changer")
                             : control.changeTool(control.kept().tool % stations + 1);
    });
    form_->addRow(theme::label(tr("Spindle and functions"), "heading"));
    form_->addRow(gridOf(keys, 4));
}

} // namespace swarf
