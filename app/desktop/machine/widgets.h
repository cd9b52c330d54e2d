#pragma once

#include "app/desktop/machine/bench.h"

#include <QComboBox>
#include <QPushButton>

class QTreeWidget;

// What the Machine workspace's panes have in common.

namespace swarf {

/// A button that works the control.
QPushButton* makeKey(Bench& bench, const QString& name, const QString& text,
                     const std::function<Message(ControlUnit&)>& operation);
/// Offers the machine's axes, with each one's index as its data.
QComboBox* makeAxisChoice(Bench& bench, const char* name);
std::size_t chosenAxis(const QComboBox* choice);
/// With stretch after them.
QWidget* toolRow(std::initializer_list<QWidget*> widgets);
/// Calls `show` whenever the machine has moved on, while the pane can be seen.
void whileVisible(Bench& bench, QWidget* pane, const std::function<void()>& show);
/// Changes only the cells that differ, so that the list keeps its place.
void showRows(QTreeWidget* list, const QList<QStringList>& rows);

} // namespace swarf
