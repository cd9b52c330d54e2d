#pragma once

#include "app/desktop/machine/bench.h"

#include <QWidget>

namespace swarf {

class Form;

/// Changes a parameter of the running control, and says what was assumed about the machine.
class SettingsPage : public QWidget {
    Q_OBJECT

public:
    explicit SettingsPage(Bench& bench);

private:
    void addAccess();
    void addParameter();
    QString describe(const QString& key) const;

    Bench& bench_;
    Form* form_;
};

} // namespace swarf
