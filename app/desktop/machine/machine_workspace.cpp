#include "app/desktop/machine/machine_workspace.h"

#include "app/desktop/machine/circle_page.h"
#include "app/desktop/machine/control_pane.h"
#include "app/desktop/machine/fault_page.h"
#include "app/desktop/machine/scope_page.h"
#include "app/desktop/machine/settings_page.h"
#include "app/desktop/machine/signal_page.h"
#include "app/desktop/machine/status_view.h"
#include "app/desktop/theme.h"

#include <QGridLayout>
#include <QLabel>
#include <QScrollArea>
#include <QTabWidget>

namespace swarf {

MachineWorkspace::MachineWorkspace() : bench_(new Bench(this)) {
    QLabel* empty =
        theme::label(tr("Open a program in the Program workspace. The machine is set up from its job."), "hint");
    empty->setAlignment(Qt::AlignCenter);
    addWidget(empty);

    auto* keys = new QScrollArea;
    keys->setWidget(new ControlPane(*bench_));
    keys->setWidgetResizable(true);
    keys->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    keys->setFixedWidth(std::max(keys->widget()->minimumSizeHint().width() + 12, 20 * fontMetrics().height()));
    auto* pages = new QTabWidget;
    pages->setObjectName("machinePages");
    pages->addTab(new ScopePage(*bench_), tr("Oscilloscope"));
    pages->addTab(new CirclePage(*bench_), tr("Circle test"));
    pages->addTab(new SignalPage(*bench_), tr("Inputs and outputs"));
    pages->addTab(new FaultPage(*bench_), tr("Faults and alarms"));
    pages->addTab(new SettingsPage(*bench_), tr("Parameters and assumptions"));
    connect(pages, &QTabWidget::currentChanged, bench_, &Bench::changed);
    auto* machine = new QWidget;
    auto* layout = new QGridLayout(machine);
    layout->setContentsMargins({});
    layout->addWidget(keys, 0, 0, 2, 1);
    layout->addWidget(new StatusView(*bench_), 0, 1);
    layout->addWidget(pages, 1, 1);
    layout->setRowStretch(1, 1);
    addWidget(machine);
    connect(bench_, &Bench::rebuilt, this, [this] { setCurrentIndex(bench_->machine() == nullptr ? 0 : 1); });
}

void MachineWorkspace::showEvent(QShowEvent* /*event*/) {
    bench_->setClockRunning(true);
}

void MachineWorkspace::hideEvent(QHideEvent* /*event*/) {
    bench_->setClockRunning(false);
}

} // namespace swarf
