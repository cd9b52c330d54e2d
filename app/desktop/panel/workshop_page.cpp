#include "app/desktop/panel/workshop_page.h"

#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/side_widgets.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>

namespace swarf {
namespace {

using panel::Action;

constexpr int stationCount = 8;

/// With each one's name for a key file.
std::vector<std::tuple<Message, std::string, MachineFault, std::size_t>> faultsOf(const VirtualMachine& machine) {
    std::vector<std::tuple<Message, std::string, MachineFault, std::size_t>> faults;
    for (const FaultKind& kind : faultKinds()) {
        for (std::size_t axis = 0; axis < axisCount; ++axis) {
            if (kind.isOfAxis() && machine.axes()[axis]) {
                faults.emplace_back(say("%1: %2", axisLetters[axis], kind.name),
                                    std::string(kind.key) + ":" + axisLetters[axis], kind.fault, axis);
            } else if (!kind.isOfAxis() && axis == 0) {
                faults.emplace_back(kind.name, kind.key, kind.fault, 0);
            }
        }
    }
    return faults;
}

} // namespace

WorkshopPage::WorkshopPage(PanelSession& session) : session_(session), door_(new QCheckBox(tr("Door open"))) {
    auto* layout = new QGridLayout(this);
    for (int index = 0; index < 3; ++index) {
        const auto at = static_cast<std::size_t>(index);
        layout->addWidget(sizeNames_.at(at) = theme::label({}, "hint"), 0, index);
        layout->addWidget(sizes_.at(at) = new QLineEdit, 1, index);
        sizes_.at(at)->setObjectName(QString("blankSize%1").arg(index));
        connect(sizes_.at(at), &QLineEdit::returnPressed, this, &WorkshopPage::clamp);
    }
    layout->addWidget(sideButton("clampBlank", tr("Clamp a new blank"), [this] { clamp(); }), 1, 3);
    auto* turret = new QGridLayout;
    for (int station = 1; station <= stationCount; ++station) {
        QComboBox* choice = stations_.emplace_back(sideChoice(QString("station%1").arg(station)));
        const int column = (station - 1) / (stationCount / 2) * 2;
        turret->addWidget(theme::label(tr("T%1").arg(station), "hint"), (station - 1) % (stationCount / 2), column);
        turret->addWidget(choice, (station - 1) % (stationCount / 2), column + 1);
        turret->setColumnStretch(column + 1, 1);
        connect(choice, &QComboBox::activated, this, [this, choice, station] {
            if (const std::string key = choice->currentData().toString().toStdString(); !key.empty()) {
                session_.act({.kind = Action::Kind::Mount, .value = key, .count = station});
            }
        });
    }
    layout->addLayout(turret, 2, 0, 1, 4);
    layout->addWidget(door_, 3, 0, 1, 4);
    layout->addWidget(
        wrappedLabel(tr("Each tool has a length that you are not told. Set it by a trial cut or a touch."), "hint"), 4,
        0, 1, 4);
    layout->setRowStretch(5, 1);
    door_->setFocusPolicy(Qt::TabFocus);
    connect(door_, &QCheckBox::clicked, this,
            [this](bool isOpen) { session_.act({.kind = Action::Kind::Door, .value = isOpen ? "open" : "shut"}); });
    connect(&session, &PanelSession::rebuilt, this, &WorkshopPage::rebuild);
    connect(&session, &PanelSession::changed, this, &WorkshopPage::refresh);
}

void WorkshopPage::rebuild() {
    const MachineKind kind = session_.console().workshop().plan().kind;
    const QStringList names = kind == MachineKind::Lathe ? QStringList{tr("Diameter"), tr("Stands out"), tr("Bore")}
                                                         : QStringList{tr("Along X"), tr("Along Y"), tr("Height")};
    const QStringList figures = toQt(figuresOf(session_.blank(), kind)).split(' ');
    for (std::size_t index = 0; index < sizes_.size(); ++index) {
        sizeNames_.at(index)->setText(names[static_cast<qsizetype>(index)]);
        sizes_.at(index)->setText(figures.value(static_cast<qsizetype>(index), "0"));
    }
    for (QComboBox* choice : stations_) {
        choice->clear();
        choice->addItem(tr("Empty"), "none");
        for (const CribTool& tool : cribFor(kind)) {
            choice->addItem(session_.text(tool.name), toQt(tool.key));
        }
        if (session_.showsJob()) {
            choice->addItem(tr("The job's own"), "");
        }
    }
}

void WorkshopPage::refresh() {
    const Workshop& workshop = session_.console().workshop();
    for (int station = 1; isVisible() && station <= stationCount; ++station) {
        QComboBox* choice = stations_[static_cast<std::size_t>(station - 1)];
        choice->setEnabled(station <= workshop.stationCount());
        const auto tool = workshop.tools().find(station);
        choice->setCurrentIndex(choice->findData(tool == workshop.tools().end() ? "none" : toQt(tool->second.cribKey)));
    }
    door_->setChecked(workshop.machine().wiring().in[In::DoorOpen]);
}

void WorkshopPage::clamp() {
    QStringList figures;
    for (const QLineEdit* size : sizes_) {
        figures << (size->text().trimmed().isEmpty() ? "0" : size->text().trimmed().replace(',', '.'));
    }
    const MachineKind kind = session_.console().workshop().plan().kind;
    session_.attempt([&] {
        session_.act(
            {.kind = Action::Kind::Clamp, .value = figuresOf(blankOf(figures.join(' ').toStdString(), kind), kind)});
    });
}

TroublePage::TroublePage(PanelSession& session)
    : session_(session), faults_(sideChoice("faultChoice")), alarms_(sideChoice("alarmChoice")),
      present_(wrappedLabel({}, "problem")) {
    const auto plant = [this](Action::Kind kind, const QComboBox* choice) {
        return [this, kind, choice] { session_.act({kind, choice->currentData().toString().toStdString()}); };
    };
    auto* layout = new QGridLayout(this);
    layout->addWidget(faults_, 0, 0);
    layout->addWidget(sideButton("plantFault", tr("Plant the fault"), plant(Action::Kind::Fault, faults_)), 0, 1);
    layout->addWidget(alarms_, 1, 0);
    layout->addWidget(sideButton("plantAlarm", tr("Show the alarm"), plant(Action::Kind::Alarm, alarms_)), 1, 1);
    layout->addWidget(present_, 2, 0);
    layout->addWidget(sideButton("repair", tr("Have it repaired"), [this] { session_.act({Action::Kind::Repair}); }), 2,
                      1, Qt::AlignTop);
    layout->addWidget(
        wrappedLabel(tr("A fault lasts until it is repaired, and the control then needs its own recovery. A planted "
                        "alarm has no cause, and goes with a reset."),
                     "hint"),
        3, 0, 1, 2);
    layout->setColumnStretch(0, 1);
    layout->setRowStretch(4, 1);
    connect(&session, &PanelSession::rebuilt, this, &TroublePage::rebuild);
    connect(&session, &PanelSession::changed, this, &TroublePage::refresh);
}

void TroublePage::rebuild() {
    faults_->clear();
    for (const auto& [name, key, fault, axis] : faultsOf(session_.console().workshop().machine())) {
        faults_->addItem(session_.text(name), toQt(key));
    }
    alarms_->clear();
    for (const AlarmEntry& alarm : alarmsIn(controllerWithId(session_.console().controller()).family)) {
        if (!alarm.code.empty()) {
            alarms_->addItem(toQt(alarm.code) + "  " + session_.text(alarm.name), toQt(alarm.code));
        }
    }
    for (QWidget* widget : std::initializer_list<QWidget*>{alarms_, findChild<QWidget*>("plantAlarm")}) {
        widget->setEnabled(alarms_->count() > 0);
    }
}

void TroublePage::refresh() {
    if (!isVisible()) {
        return;
    }
    const VirtualMachine& machine = session_.console().workshop().machine();
    QStringList names;
    for (const auto& [name, key, fault, axis] : faultsOf(machine)) {
        if (machine.hasFault(fault, axis) && session_.room().activity() != training::Activity::Exam) {
            names << session_.text(name);
        }
    }
    present_->setText(names.join('\n'));
}

} // namespace swarf
