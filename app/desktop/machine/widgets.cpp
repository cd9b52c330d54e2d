#include "app/desktop/machine/widgets.h"

#include <QHBoxLayout>
#include <QTreeWidget>

namespace swarf {

QPushButton* makeKey(Bench& bench, const QString& name, const QString& text,
                     const std::function<Message(ControlUnit&)>& operation) {
    auto* key = new QPushButton(text);
    key->setObjectName(name);
    key->setProperty("narrow", true);
    QObject::connect(key, &QPushButton::clicked, &bench, [&bench, operation] { bench.operate(operation); });
    return key;
}

QComboBox* makeAxisChoice(Bench& bench, const char* name) {
    auto* choice = new QComboBox;
    choice->setObjectName(name);
    choice->setMinimumContentsLength(3);
    QObject::connect(&bench, &Bench::rebuilt, choice, [&bench, choice] {
        const QVariant before = choice->currentData();
        choice->clear();
        for (std::size_t axis = 0; axis < axisCount && bench.machine() != nullptr; ++axis) {
            if (bench.machine()->axes()[axis]) {
                choice->addItem(QChar(axisLetters[axis]), static_cast<int>(axis));
            }
        }
        choice->setCurrentIndex(std::max(0, choice->findData(before)));
    });
    return choice;
}

std::size_t chosenAxis(const QComboBox* choice) {
    return choice->currentData().toUInt();
}

QWidget* toolRow(std::initializer_list<QWidget*> widgets) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    for (QWidget* widget : widgets) {
        layout->addWidget(widget);
    }
    layout->addStretch(1);
    return row;
}

void whileVisible(Bench& bench, QWidget* pane, const std::function<void()>& show) {
    QObject::connect(&bench, &Bench::changed, pane, [&bench, pane, show] {
        if (pane->isVisible() && bench.machine() != nullptr) {
            show();
        }
    });
}

void showRows(QTreeWidget* list, const QList<QStringList>& rows) {
    while (list->topLevelItemCount() > rows.size()) {
        delete list->takeTopLevelItem(list->topLevelItemCount() - 1);
    }
    for (int row = 0; row < rows.size(); ++row) {
        QTreeWidgetItem* item = row < list->topLevelItemCount() ? list->topLevelItem(row) : new QTreeWidgetItem(list);
        for (int column = 0; column < rows[row].size(); ++column) {
            item->setText(column, rows[row][column]);
        }
    }
}

} // namespace swarf
