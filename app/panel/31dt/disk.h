#pragma once

#include "app/panel/31dt/desk.h"

// The flash disk. An entry is in force from ENTER on, but outlasts the power only once it has been stored.

namespace swarf::panel::dt31 {

enum class Table : std::uint8_t { Tools, System, Bits, Pitch };

/// Makes a change, and keeps what the disk holds of that table. Returns whether the control took it.
bool changeTable(Desk& desk, Table table, const std::function<Message()>& change);
bool setParameter(Desk& desk, ParameterId id, double value);
bool hasUnstoredChanges(const Desk& desk);
void storeTables(Desk& desk);
/// At power-on. Returns whether anything was lost.
bool dropUnstoredChanges(Desk& desk);

// These store the table too, and say why if they cannot.
bool backUp(Desk& desk, Table table);
bool restoreBackup(Desk& desk, Table table);
bool restoreFactoryValues(Desk& desk, Table table);
bool hasBackup(const Desk& desk, Table table);

/// The coordinates and the offset number, for the next power-on.
void saveState(Desk& desk);
bool restoreState(Desk& desk);

} // namespace swarf::panel::dt31
