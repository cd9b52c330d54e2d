#include "app/desktop/setup/tools_page.h"

#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"
#include "sim/verify/tool_choice.h"

#include <QComboBox>
#include <QInputDialog>
#include <QLabel>
#include <QPushButton>

namespace swarf {

ToolsPage::ToolsPage()
    : choice_(new QComboBox), remove_(new QPushButton(tr("Remove"))),
      accept_(new QPushButton(tr("This Is Right: Add It to the Job"))), name_(new QLineEdit), shape_(new QComboBox),
      diameter_(new NumberField("toolDiameter", NumberField::positive)),
      cornerRadius_(new NumberField("toolCornerRadius", NumberField::notNegative)),
      angle_(new NumberField("toolAngle", {1, 180})),
      tipDiameter_(new NumberField("toolTipDiameter", NumberField::notNegative, "0")),
      fluteLength_(new NumberField("toolFluteLength", NumberField::positive, tr("not checked"))),
      shankDiameter_(new NumberField("toolShankDiameter", NumberField::positive, tr("as the cutter"))),
      holderDiameter_(new NumberField("holderDiameter", NumberField::positive, tr("not checked"))),
      stickout_(new NumberField("holderStickout", NumberField::positive, tr("tip to holder"))),
      length_(new NumberField("toolLength", NumberField::anyNumber, tr("as its offset register"))),
      problem_(theme::label({}, "problem")) {
    auto* add = new QPushButton(tr("Add"));
    choice_->setObjectName("toolChoice");
    choice_->setPlaceholderText(tr("None"));
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    shape_->addItems({tr("Flat end mill"), tr("Ball end mill"), tr("Bull-nose end mill"), tr("Cone or chamfer mill"),
                      tr("Drill"), tr("Tap"), tr("T-slot cutter")});
    problem_->setWordWrap(true);
    addHeading(tr("Tools (mm)"));
    form()->addRow(choice_);
    form()->addRow(sideBySide({new QWidget, add, remove_}));
    form()->addRow(accept_);
    form()->addRow(problem_);
    form()->addRow(tr("Name"), name_);
    form()->addRow(tr("Shape"), shape_);
    for (const auto& [label, field] : {std::pair{tr("Diameter"), diameter_},
                                       {tr("Corner radius"), cornerRadius_},
                                       {tr("Point angle"), angle_},
                                       {tr("Tip diameter"), tipDiameter_},
                                       {tr("Flute length"), fluteLength_},
                                       {tr("Shank diameter"), shankDiameter_},
                                       {tr("Holder diameter"), holderDiameter_},
                                       {tr("Stick-out"), stickout_},
                                       {tr("True length"), length_}}) {
        form()->addRow(label, field);
        connect(field, &NumberField::changed, this, &ToolsPage::read);
    }
    connect(choice_, &QComboBox::activated, this, &ToolsPage::showCurrent);
    connect(name_, &QLineEdit::editingFinished, this, [this] {
        if (name_->isModified()) {
            read();
        }
    });
    connect(shape_, &QComboBox::activated, this, &ToolsPage::changeShape);
    connect(accept_, &QPushButton::clicked, this, &ToolsPage::read);
    connect(add, &QPushButton::clicked, this, &ToolsPage::addTool);
    connect(remove_, &QPushButton::clicked, this, [this] {
        given_.erase(currentNumber().value_or(-1));
        send(currentNumber());
        showCurrent();
    });
}

std::optional<int> ToolsPage::currentNumber() const {
    return choice_->currentIndex() < 0 ? std::nullopt : std::optional(choice_->currentData().toInt());
}

void ToolsPage::showJob(const Job& job) {
    given_ = job.tools;
    listTools({});
    showCurrent();
}

void ToolsPage::setToolsInUse(std::map<int, Tool> tools) {
    const auto before = currentNumber();
    const bool guessChanges =
        before && !given_.contains(*before) && entryOr0(tools, *before) != entryOr0(inUse_, *before);
    inUse_ = std::move(tools);
    listTools(before);
    if (currentNumber() != before || guessChanges) {
        showCurrent();
    }
}

void ToolsPage::listTools(std::optional<int> current) {
    std::map<int, Tool> all = given_;
    all.insert(inUse_.begin(), inUse_.end());
    choice_->clear();
    for (const auto& [number, tool] : all) {
        const QString text = given_.contains(number) ? tr("T%1, %2") : tr("T%1, guessed: %2");
        choice_->addItem(text.arg(number).arg(shown(describe(tool))), number);
    }
    choice_->setCurrentIndex(all.empty() ? -1 : std::max(0, choice_->findData(current.value_or(-1))));
    const bool isGiven = given_.contains(currentNumber().value_or(-1));
    remove_->setEnabled(isGiven);
    form()->setRowVisible(accept_, !isGiven && !all.empty());
}

void ToolsPage::showCurrent() {
    const auto number = currentNumber();
    listTools(number);
    const Tool tool = entryOr0(given_.contains(number.value_or(-1)) ? given_ : inUse_, number.value_or(-1));
    for (QLineEdit* field : findChildren<QLineEdit*>()) {
        field->setEnabled(number.has_value());
    }
    shape_->setEnabled(number.has_value());
    name_->setText(toQt(tool.name));
    shape_->setCurrentIndex(static_cast<int>(tool.shape));
    diameter_->setValue(unlessZero(tool.diameterMm));
    cornerRadius_->setValue(unlessZero(tool.cornerRadiusMm));
    angle_->setValue(tool.angleDeg);
    tipDiameter_->setValue(unlessZero(tool.tipDiameterMm));
    fluteLength_->setValue(tool.fluteLengthMm);
    shankDiameter_->setValue(tool.shankDiameterMm);
    holderDiameter_->setValue(unlessZero(tool.holder.value_or(Holder()).diameterMm));
    stickout_->setValue(unlessZero(tool.holder.value_or(Holder()).stickoutMm));
    length_->setValue(tool.lengthMm);
    showRowsFor(tool.shape);
    form()->setRowVisible(problem_, false);
}

void ToolsPage::showRowsFor(ToolShape shape) {
    const Tool sample{.shape = shape};
    form()->setRowVisible(cornerRadius_, shape == ToolShape::Bull);
    form()->setRowVisible(angle_, sample.pointed());
    form()->setRowVisible(tipDiameter_, sample.pointed());
    angle_->setPlaceholderText(QString::number(sample.pointAngleDeg()));
}

void ToolsPage::changeShape() {
    showRowsFor(static_cast<ToolShape>(shape_->currentIndex()));
    read();
}

void ToolsPage::read() {
    Tool tool{.name = name_->text().toStdString(),
              .shape = static_cast<ToolShape>(shape_->currentIndex()),
              .diameterMm = diameter_->value().value_or(0),
              .fluteLengthMm = fluteLength_->value(),
              .shankDiameterMm = shankDiameter_->value(),
              .lengthMm = length_->value()};
    tool.cornerRadiusMm = tool.shape == ToolShape::Bull ? cornerRadius_->value().value_or(0) : 0;
    if (tool.pointed()) {
        tool.angleDeg = angle_->value();
        tool.tipDiameterMm = tipDiameter_->value().value_or(0);
    }
    if (holderDiameter_->value() || stickout_->value()) {
        tool.holder = {holderDiameter_->value().value_or(0), stickout_->value().value_or(0)};
    }
    const Message problem = problemWith(tool);
    problem_->setText(tr("Not applied: the tool %1.").arg(shown(problem)));
    form()->setRowVisible(problem_, !problem.empty());
    if (const auto number = currentNumber(); number && problem.empty()) {
        given_[*number] = tool;
        send(number);
    }
}

void ToolsPage::addTool() {
    bool confirmed = false;
    const int next = given_.empty() ? 1 : given_.rbegin()->first + 1;
    const int number =
        QInputDialog::getInt(this, tr("Add a Tool"), tr("Tool number:"), next, 0, 99'999'999, 1, &confirmed);
    if (confirmed) {
        given_.try_emplace(number, inUse_.contains(number) ? inUse_.at(number) : Tool{.diameterMm = 6});
        send(number);
        showCurrent();
    }
}

void ToolsPage::send(std::optional<int> current) {
    listTools(current);
    Q_EMIT edited([this](Job& job) { job.tools = given_; });
}

} // namespace swarf
