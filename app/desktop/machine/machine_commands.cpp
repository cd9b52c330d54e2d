#include "app/desktop/machine/machine_commands.h"

#include "app/desktop/dialogs.h"
#include "app/desktop/machine/bench.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QComboBox>
#include <QFileDialog>
#include <QMenuBar>
#include <QToolBar>

namespace swarf {

QMenu* MachineCommands::addMenu(QMenuBar* menus, QToolBar* bar) {
    QMenu* menu = menus->addMenu(tr("&Machine"));
    const auto add = [&](const char* name, const QString& text, const std::function<void()>& act,
                         const std::function<bool()>& isPossible = {}) {
        QAction* action = menu->addAction(text, this, act);
        action->setObjectName(name);
        action->setEnabled(false);
        connect(&bench_, &Bench::changed, action, [this, action, isPossible] {
            action->setEnabled(bench_.machine() != nullptr && (!isPossible || isPossible()));
        });
        return action;
    };
    QAction* setUp = add("setUpFromJob", tr("Set Up from the &Job"), [this] { bench_.setUpFromJob(); });
    setUp->setIcon(theme::icon("to-start"));
    setUp->setToolTip(tr("Start afresh with the job's offsets and parameters, homed at its start"));
    QAction* power = add("power", tr("&Power"), [this] { bench_.setPower(bench_.control() == nullptr); });
    menu->addSeparator();
    add(
        "startAsLeft", tr("Switch On as It Was &Left"), [this] { bench_.startFromState(bench_.usualStatePath()); },
        [this] { return QFile::exists(fromPath(bench_.usualStatePath())); });
    add("openState", tr("&Open Control State…"), [this] { askToOpenState(); });
    add("saveState", tr("&Save Control State As…"), [this] { askToSaveState(); });
    menu->addSeparator();
    QAction* record = add("recordBus", tr("&Record the Bus…"), [this] { askToRecord(); });
    QAction* scope = add("exportScope", tr("&Export Oscilloscope…"), [this] { askToExportScope(); });
    scope->setIcon(theme::icon("save"));
    add(
        "exportCircle", tr("Export &Circle Test…"), [this] { askToExportCircle(); },
        [this] { return bench_.circleTest() && bench_.circleTest()->isComplete(); });
    menu->addSeparator();
    menu->addAction(tr("&Quit"), window_, &QWidget::close);

    power->setCheckable(true);
    record->setCheckable(true);
    connect(&bench_, &Bench::changed, this, [this, power, record] {
        power->setChecked(bench_.control() != nullptr);
        record->setChecked(bench_.isRecording());
    });
    bar->addActions({setUp, power});
    addSpeedChoice(bar);
    bar->addActions({record, scope});
    return menu;
}

void MachineCommands::addSpeedChoice(QToolBar* bar) {
    auto* speed = new QComboBox;
    speed->setObjectName("machineSpeed");
    speed->addItem(tr("Time stopped"), 0.0);
    for (const double factor : {0.1, 1.0, 2.0, 10.0, 100.0}) {
        speed->addItem(factor == 1 ? tr("Real time") : tr("%1 × real time").arg(factor), factor);
    }
    speed->setCurrentIndex(speed->findData(1.0));
    connect(speed, &QComboBox::currentIndexChanged, this,
            [this, speed] { bench_.setSpeed(speed->currentData().toDouble()); });
    bar->addSeparator();
    bar->addWidget(speed);
    bar->addSeparator();
}

void MachineCommands::askToOpenState() {
    if (const QString path =
            QFileDialog::getOpenFileName(window_, tr("Open Control State"), {}, tr("Control states (*.toml)"));
        !path.isEmpty()) {
        bench_.startFromState(toPath(path));
    }
}

void MachineCommands::askToSaveState() {
    const std::string name = bench_.machine()->kept().controller + "-state";
    if (const QString path =
            askWhereToSave(window_, tr("Save Control State"), name, "toml", tr("Control states (*.toml)"));
        !path.isEmpty()) {
        bench_.keepStateIn(toPath(path));
    }
}

void MachineCommands::askToRecord() {
    bench_.recordBus(bench_.isRecording() ? ""
                                          : toPath(askWhereToSave(window_, tr("Record the Bus"), "bus", "pcap",
                                                                  tr("Packet captures (*.pcap)"))));
}

void MachineCommands::askToExportScope() {
    // The machine runs on while the name is chosen.
    const Scope seen = bench_.scope();
    const AxisSet axes = bench_.machine()->axes();
    if (const QString path =
            askWhereToSave(window_, tr("Export Oscilloscope"), "scope", "csv", tr("CSV files (*.csv)"));
        !path.isEmpty()) {
        bench_.save(toPath(path), [&](std::ostream& out) { seen.writeCsv(out, axes); });
    }
}

void MachineCommands::askToExportCircle() {
    const CircleTest test = *bench_.circleTest();
    if (const QString path =
            askWhereToSave(window_, tr("Export Circle Test"), "circle", "csv", tr("CSV files (*.csv)"));
        !path.isEmpty()) {
        bench_.save(toPath(path), [&](std::ostream& out) { test.writeCsv(out); });
    }
}

} // namespace swarf
