#include "app/desktop/machine/fault_page.h"

#include "app/desktop/lists.h"
#include "app/desktop/machine/widgets.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QCheckBox>
#include <QDateTime>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>

namespace swarf {

FaultPage::FaultPage(Bench& bench) : bench_(bench) {
    auto* scroll = new QScrollArea;
    scroll->setWidget(makeFaults());
    scroll->setWidgetResizable(true);
    auto* layout = new QHBoxLayout(this);
    layout->addWidget(scroll);
    layout->addWidget(makeHistory(), 1);
    whileVisible(bench, this, [scroll] {
        scroll->setMinimumWidth(scroll->widget()->minimumSizeHint().width() + 2 * scroll->fontMetrics().height());
    });
}

QWidget* FaultPage::makeBox(const FaultKind& kind, std::size_t axis) {
    const QString letter = kind.isOfAxis() ? QString(QChar(axisLetters[axis])) : QString();
    auto* box = new QCheckBox(letter);
    box->setObjectName(toQt(kind.key) + letter);
    connect(box, &QCheckBox::clicked, this,
            [this, fault = kind.fault, axis](bool isPresent) { bench_.machine()->setFault(fault, axis, isPresent); });
    whileVisible(bench_, this, [this, box, kind, axis] {
        box->setVisible(!kind.isOfAxis() || bench_.machine()->axes()[axis]);
        box->setChecked(bench_.machine()->hasFault(kind.fault, axis));
    });
    return box;
}

QWidget* FaultPage::makeFaults() {
    constexpr int columns = static_cast<int>(axisCount) + 2;
    auto* faults = new QWidget;
    auto* grid = new QGridLayout(faults);
    QLabel* hint = theme::label(
        tr("A fault lasts until its tick is taken away. The control then needs its own recovery."), "hint");
    hint->setWordWrap(true);
    grid->addWidget(hint, 0, 0, 1, columns);
    for (const FaultKind& kind : faultKinds()) {
        const int row = grid->rowCount();
        grid->addWidget(theme::label(shown(kind.name)), row, 0);
        for (std::size_t axis = 0; axis < (kind.isOfAxis() ? axisCount : 1); ++axis) {
            grid->addWidget(makeBox(kind, axis), row, static_cast<int>(axis) + 1);
        }
    }
    auto* code = new QLineEdit;
    code->setObjectName("plantedAlarm");
    code->setPlaceholderText(tr("Its number, then Enter"));
    connect(code, &QLineEdit::returnPressed, this, [this, code] {
        bench_.operate(
            [&](ControlUnit&) { return bench_.machine()->plantAlarm(code->text().trimmed().toStdString()); });
    });
    const int row = grid->rowCount();
    grid->addWidget(theme::label(tr("Any other alarm")), row, 0);
    grid->addWidget(code, row, 1, 1, columns - 1);
    grid->setColumnStretch(columns - 1, 1);
    grid->setRowStretch(row + 1, 1);
    return faults;
}

QWidget* FaultPage::makeHistory() {
    QTreeWidget* history = makeList("alarmHistory", {tr("Time"), tr("Alarm"), tr("Cause")}, 2);
    history->setSelectionMode(QAbstractItemView::NoSelection);
    whileVisible(bench_, this, [this, history, listed = std::deque<LoggedAlarm>()]() mutable {
        if (listed == bench_.machine()->kept().history) {
            return;
        }
        listed = bench_.machine()->kept().history;
        history->clear();
        for (const auto& [code, text, epochS] : listed) {
            auto* item = new QTreeWidgetItem(
                history, {QDateTime::fromSecsSinceEpoch(epochS).toString("MM-dd hh:mm:ss"), toQt(code), toQt(text)});
            item->setToolTip(2, plainToolTip(toQt(text)));
        }
    });
    return history;
}

} // namespace swarf
