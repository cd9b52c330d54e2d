#pragma once

#include "app/desktop/machine/bench.h"

#include <QStackedWidget>

namespace swarf {

/// The virtual machine of the open job. Its time runs only while it is in view.
class MachineWorkspace : public QStackedWidget {
    Q_OBJECT

public:
    MachineWorkspace();

    Bench& bench() const { return *bench_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    Bench* bench_;
};

} // namespace swarf
