#include "app/desktop/panel/calliper_page.h"

#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/side_widgets.h"
#include "app/desktop/qt_text.h"
#include "core/base/text.h"

#include <QGridLayout>
#include <QLineEdit>

namespace swarf {
namespace {

struct Measure {
    QString name;
    std::string reading; ///< its words before the figures
    Gauge::Kind kind;
    AxisSet places;
    std::size_t axis = axisZ;
};

std::vector<Measure> measuresFor(MachineKind kind) {
    using enum Gauge::Kind;
    if (kind == MachineKind::Lathe) {
        return {{CalliperPage::tr("Outside diameter"), "diameter at", Diameter, 0b100},
                {CalliperPage::tr("Bore"), "bore at", Bore, 0b100},
                {CalliperPage::tr("End face to shoulder"), "shoulder at", Shoulder, 0b001},
                {CalliperPage::tr("Width of a groove or collar"), "width at", Across, xzAxes},
                {CalliperPage::tr("Length"), "length", Length, 0},
                {CalliperPage::tr("Lead of a thread"), "lead at", Lead, 0b100}};
    }
    return {{CalliperPage::tr("Depth below the top"), "depth at", Depth, 0b011},
            {CalliperPage::tr("Wall or gap along X"), "across X at", Across, xyzAxes, axisX},
            {CalliperPage::tr("Wall or gap along Y"), "across Y at", Across, xyzAxes, axisY},
            {CalliperPage::tr("Thickness along Z"), "across Z at", Across, xyzAxes, axisZ}};
}

Measure chosenIn(const QComboBox* choice, const PanelSession& session) {
    return measuresFor(session.console().workshop().plan().kind)
        .at(static_cast<std::size_t>(std::max(choice->currentIndex(), 0)));
}

} // namespace

CalliperPage::CalliperPage(PanelSession& session)
    : session_(session), what_(sideChoice("gauge")), figure_(theme::label({}, "figure")),
      causes_(wrappedLabel({}, "hint")),
      judge_(sideButton("judgeSize", tr("Judge this size in the lesson"), [this] { judge(); })) {
    figure_->setObjectName("measured");
    causes_->setObjectName("causes");
    auto* row = new QHBoxLayout;
    for (std::size_t axis = 0; axis < places_.size(); ++axis) {
        row->addWidget(placeNames_.at(axis) = theme::label(tr("at %1").arg(axisLetters[axis]), "hint"));
        row->addWidget(places_.at(axis) = new QLineEdit);
        places_.at(axis)->setObjectName(QString("gauge") + axisLetters[axis]);
        connect(places_.at(axis), &QLineEdit::returnPressed, this, &CalliperPage::measure);
    }
    QPushButton* button = sideButton("measure", tr("Measure"), [this] { measure(); });
    button->setProperty("primary", true);
    auto* layout = new QGridLayout(this);
    layout->addWidget(what_, 0, 0);
    layout->addWidget(button, 0, 1);
    layout->addLayout(row, 1, 0, 1, 2);
    layout->addWidget(figure_, 2, 0, 1, 2);
    layout->addWidget(causes_, 3, 0, 1, 2);
    layout->addWidget(judge_, 4, 0, 1, 2, Qt::AlignLeft);
    layout->setColumnStretch(0, 1);
    layout->setRowStretch(5, 1);
    connect(what_, &QComboBox::activated, this, &CalliperPage::showPlaces);
    connect(&session, &PanelSession::rebuilt, this, &CalliperPage::rebuild);
}

void CalliperPage::rebuild() {
    const MachineKind kind = session_.console().workshop().plan().kind;
    what_->clear();
    for (const Measure& each : measuresFor(kind)) {
        what_->addItem(each.name);
    }
    places_[axisX]->setText(toQt(formatNumber(kind == MachineKind::Lathe ? session_.blank().diameterMm - 0.2 : 0)));
    places_[axisY]->setText("0");
    places_[axisZ]->setText("-2");
    showPlaces();
}

void CalliperPage::showPlaces() {
    const Measure chosen = chosenIn(what_, session_);
    for (std::size_t axis = 0; axis < places_.size(); ++axis) {
        placeNames_.at(axis)->setVisible(chosen.places[axis]);
        places_.at(axis)->setVisible(chosen.places[axis]);
    }
    figure_->clear();
    judge_->hide();
    causes_->setText(session_.console().workshop().plan().kind == MachineKind::Lathe
                         ? tr("Z counts from the end face, and is negative towards the chuck. X is a diameter.")
                     : session_.showsJob() ? tr("Places are in the coordinates of the job's stock.")
                                           : tr("Places count from the middle of the block's top."));
}

void CalliperPage::measure() {
    const Measure chosen = chosenIn(what_, session_);
    const Workshop& workshop = session_.console().workshop();
    Gauge gauge{chosen.kind, {}, chosen.axis};
    goal_ = chosen.reading;
    showPlaces();
    for (std::size_t axis = 0; axis < places_.size(); ++axis) {
        const auto figure = panel::numberIn(places_.at(axis)->text().trimmed().replace(',', '.').toStdString());
        if (chosen.places[axis] && !figure) {
            figure_->setText(tr("%1 is not a number").arg(axisLetters[axis]));
            return;
        }
        gauge.at[axis] = chosen.places[axis] ? *figure : 0;
        goal_ += chosen.places[axis] ? " " + formatNumber(*figure) : "";
    }
    Q_EMIT placed(gauge);
    const std::optional<GaugeReading> reading = swarf::measure(workshop.work(), gauge);
    figure_->setText(reading ? toQt(panel::fixed(reading->valueMm)) + " mm" : tr("Nothing there"));
    if (!reading) {
        return;
    }
    QStringList lines;
    // In an exam the cause is for the trainee to find.
    if (session_.room().activity() != training::Activity::Exam || session_.room().result()) {
        std::ranges::transform(reading->causes, std::back_inserter(lines),
                               [&](const Message& cause) { return sentence(session_.text(cause)); });
    }
    if (workshop.machine().wiring().spindleRpm != 0) {
        lines << session_.text(say("On a real machine, stop the spindle before you measure."));
    }
    causes_->setText(lines.join('\n'));
    goal_ += " = " + formatNumber(reading->valueMm, 2) + " within 0.05";
    judge_->setVisible(session_.room().recorder() != nullptr);
}

void CalliperPage::judge() {
    const Message why = session_.room().recorder()->addCheck(goal_);
    causes_->setText(why.empty() ? tr("The lesson will judge: %1").arg(toQt(goal_)) : sentence(session_.text(why)));
    judge_->hide();
}

void CalliperPage::hideEvent(QHideEvent* /*event*/) {
    Q_EMIT placed({});
}

} // namespace swarf
