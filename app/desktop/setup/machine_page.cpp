#include "app/desktop/setup/machine_page.h"

#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"
#include "core/controllers/registry.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

namespace swarf {

MachinePage::MachinePage() {
    addHeading(tr("Control"));
    addControlRows();
    addSwitch(tr("Block skip"), &Job::blockSkip);
    addSwitch(tr("Optional stop"), &Job::optionalStop);

    addHeading(tr("Speeds"));
    addRates(tr("Rapid, mm/min"), "rapid", &Machine::rapidPerMin);
    addRates(tr("Accel., mm/s²"), "acceleration", &Machine::accelerationPerS2);
    addRapidPath();
    auto* toolChange = new NumberField("toolChange", NumberField::notNegative, "0");
    form()->addRow(tr("Tool change, s"), toolChange);
    showers_.emplace_back([toolChange](const Job& job) { toolChange->setValue(job.machine.toolChangeS); });
    connect(toolChange, &NumberField::changed, this,
            [this, toolChange] { Q_EMIT edited([&](Job& job) { job.machine.toolChangeS = toolChange->value(); }); });

    addHeading(tr("Machine coordinates (mm)"));
    auto* start = new AxisFields("start");
    form()->addRow(tr("Start"), start);
    showers_.emplace_back([start](const Job& job) { start->setValues(job.start.value_or(AxisValues())); });
    connect(start, &AxisFields::changed, this, [this, start] {
        Q_EMIT edited([&](Job& job) {
            const AxisValues values = start->over(job.start.value_or(AxisValues()));
            job.start = values.given.any() ? std::optional(values) : std::nullopt;
        });
    });
    addTravel();
}

void MachinePage::showJob(const Job& job) {
    for (const auto& shower : showers_) {
        shower(job);
    }
}

void MachinePage::addControlRows() {
    auto* control = new QComboBox;
    for (const Controller& controller : controllers()) {
        const QString id = toQt(controller.id);
        control->addItem(tr("%1, kind recognised").arg(shown(controller.name)), QStringList{id, {}});
        for (const auto& [key, name] : controller.flavours) {
            control->addItem(tr("%1, %2").arg(shown(controller.name), toQt(name)), QStringList{id, toQt(key)});
        }
    }
    form()->addRow(tr("Controller"), control);
    showers_.emplace_back([control](const Job& job) {
        const QString id = toQt(job.controller.empty() ? defaultControllerId : job.controller);
        control->setCurrentIndex(control->findData(QStringList{id, toQt(job.flavour).toLower()}));
    });
    connect(control, &QComboBox::activated, this, [this, control] {
        const QStringList choice = control->currentData().toStringList();
        Q_EMIT edited([&](Job& job) {
            job.controller = choice[0].toStdString();
            job.flavour = choice[1].toStdString();
        });
    });
}

void MachinePage::addSwitch(const QString& label, bool Job::* member) {
    auto* box = new QCheckBox(label);
    form()->addRow(QString(), box);
    showers_.emplace_back([box, member](const Job& job) { box->setChecked(job.*member); });
    connect(box, &QCheckBox::clicked, this,
            [this, member](bool on) { Q_EMIT edited([&](Job& job) { job.*member = on; }); });
}

void MachinePage::addRates(const QString& label, const QString& name, AxisRates Machine::* member) {
    const auto perAxis = [](const AxisRates& rates) {
        return rates.all ? AxisValues{xyzAxes | rotaryAxes, rates.over(0)} : rates.each;
    };
    auto* fields = new AxisFields(name, NumberField::positive);
    form()->addRow(label, fields);
    showers_.emplace_back([=](const Job& job) { fields->setValues(perAxis(job.machine.*member)); });
    connect(fields, &AxisFields::changed, this, [this, fields, member, perAxis] {
        Q_EMIT edited([&](Job& job) { job.machine.*member = {{}, fields->over(perAxis(job.machine.*member))}; });
    });
}

void MachinePage::addRapidPath() {
    static constexpr std::array<std::optional<RapidPath>, 3> paths{std::nullopt, RapidPath::Straight,
                                                                   RapidPath::DogLeg};
    auto* choice = new QComboBox;
    choice->addItems({tr("As usual on this control"), tr("Straight"), tr("Dog-leg")});
    form()->addRow(tr("Rapid path"), choice);
    showers_.emplace_back([choice](const Job& job) {
        choice->setCurrentIndex(static_cast<int>(std::ranges::find(paths, job.machine.rapidPath) - paths.begin()));
    });
    connect(choice, &QComboBox::activated, this, [this](int index) {
        Q_EMIT edited([&](Job& job) { job.machine.rapidPath = paths.at(static_cast<std::size_t>(index)); });
    });
}

void MachinePage::addTravel() {
    auto* low = new AxisFields("travelMin");
    auto* high = new AxisFields("travelMax");
    QLabel* problem = theme::label(tr("Not applied: an axis needs both limits, the lower one first."), "problem");
    problem->setWordWrap(true);
    form()->addRow(tr("Travel from"), low);
    form()->addRow(tr("Travel to"), high);
    form()->addRow(problem);
    showers_.emplace_back([this, low, high, problem](const Job& job) {
        low->setValues(job.machine.travelMin);
        high->setValues(job.machine.travelMax);
        form()->setRowVisible(problem, false);
    });
    const auto read = [this, low, high, problem] {
        const Vec3 span = high->point() - low->point();
        const bool usable = low->over({}).given == high->over({}).given && std::min({span.x, span.y, span.z}) >= 0;
        form()->setRowVisible(problem, !usable);
        if (usable) {
            Q_EMIT edited([&](Job& job) {
                job.machine.travelMin = low->over(job.machine.travelMin);
                job.machine.travelMax = high->over(job.machine.travelMax);
            });
        }
    };
    connect(low, &AxisFields::changed, this, read);
    connect(high, &AxisFields::changed, this, read);
}

} // namespace swarf
