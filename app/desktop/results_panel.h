#pragma once

#include "sim/verify/verification.h"

#include <QTabWidget>

class QTreeWidget;

namespace swarf {

/// The findings, and where the time goes by tool and by line.
class ResultsPanel : public QTabWidget {
    Q_OBJECT

public:
    explicit ResultsPanel(QWidget* parent = nullptr);

    void setRun(const Verification* run, const std::vector<std::vector<double>>& lineTimesS);
    /// Shows it as selected without signalling.
    void selectFinding(std::optional<std::size_t> index);

Q_SIGNALS:
    void findingChosen(std::size_t index);
    void locationChosen(swarf::SourceLocation where);
    void segmentChosen(std::size_t segment);

private:
    QTreeWidget* addList(const char* name, const QString& title, const QStringList& columns, int stretchingColumn);
    void listFindings(const Verification& run);
    void listTools(const Verification& run);
    void listSlowestLines(const Verification& run, const std::vector<std::vector<double>>& lineTimesS);

    QTreeWidget* findings_;
    QTreeWidget* tools_;
    QTreeWidget* lines_;
};

} // namespace swarf
