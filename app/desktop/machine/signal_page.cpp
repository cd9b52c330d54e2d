#include "app/desktop/machine/signal_page.h"

#include "app/desktop/lists.h"
#include "app/desktop/machine/widgets.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QHBoxLayout>

namespace swarf {
namespace {

enum Column : std::uint8_t { Address, Lamp, Name, Switch };

} // namespace

SignalPage::SignalPage(Bench& bench) : bench_(bench) {
    QTreeWidget* inputs = makeList("inputs", {tr("Input"), tr("State"), tr("Signal"), tr("Switch")}, Name);
    QTreeWidget* outputs = makeList("outputs", {tr("Output"), tr("State"), tr("Signal")}, Name);
    auto* layout = new QHBoxLayout(this);
    for (QTreeWidget* list : {inputs, outputs}) {
        list->setSelectionMode(QAbstractItemView::NoSelection);
        list->header()->setSectionResizeMode(Lamp, QHeaderView::Fixed);
        list->setColumnWidth(Lamp, 70);
        layout->addWidget(list);
    }
    connect(inputs, &QTreeWidget::itemChanged, this,
            [this, inputs](QTreeWidgetItem* item) { flip(inputs->indexOfTopLevelItem(item)); });
    whileVisible(bench, this, [=, this] {
        showPoints(inputs, true);
        showPoints(outputs, false);
    });
}

std::vector<IoPoint> SignalPage::pointsOf(bool areInputs) const {
    std::vector<IoPoint> points = bench_.control() == nullptr ? std::vector<IoPoint>() : bench_.control()->points();
    std::erase_if(points, [&](const IoPoint& point) { return point.isInput != areInputs; });
    // G4.1 comes before G12.0.
    std::ranges::stable_sort(points, {}, [](const IoPoint& point) {
        const std::string& address = point.address;
        const char area = address.empty() || address.front() <= '9' ? '\0' : address.front();
        return std::tuple(area, std::min(address.find('.'), address.size()), address);
    });
    return points;
}

void SignalPage::showPoints(QTreeWidget* list, bool areInputs) const {
    const QSignalBlocker quiet(list);
    const std::vector<IoPoint> points = pointsOf(areInputs);
    QList<QStringList> rows;
    for (const IoPoint& point : points) {
        rows << QStringList{point.address.empty() ? "–" : toQt(point.address), point.isOn ? tr("● On") : tr("○ Off"),
                            shown(point.name)};
    }
    showRows(list, rows);
    for (int row = 0; row < rows.size(); ++row) {
        const IoPoint& point = points[static_cast<std::size_t>(row)];
        QTreeWidgetItem* item = list->topLevelItem(row);
        item->setForeground(Lamp, point.isOn ? theme::good : theme::faintText);
        if (areInputs) {
            item->setData(Switch, Qt::CheckStateRole,
                          point.handSwitch || !point.signal.empty() ? QVariant(point.isOn ? Qt::Checked : Qt::Unchecked)
                                                                    : QVariant());
        }
    }
}

void SignalPage::flip(int row) {
    const IoPoint point = pointsOf(true).at(static_cast<std::size_t>(row));
    if (point.handSwitch) {
        bench_.machine()->setSwitch(*point.handSwitch, !point.isOn);
    }
    if (!point.signal.empty()) {
        bench_.machine()->control().setInput(point.signal, !point.isOn);
    }
}

} // namespace swarf
