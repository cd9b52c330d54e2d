#pragma once

#include "app/desktop/setup/fields.h"

class QLabel;
class QPushButton;

namespace swarf {

class StockPage;
class ToolsPage;
struct Verification;

/// The forms that make up the job.
class SetupPanel : public QWidget {
    Q_OBJECT

public:
    explicit SetupPanel(QWidget* parent = nullptr);

    void showJob(const Job& job);
    /// Offers what the verification had to take from comments or guess.
    void showRun(const Verification* run);
    void showFileState(const QString& fileName, bool exists, bool modified);

Q_SIGNALS:
    void edited(const swarf::SetupPage::Edit& edit);
    void saveRequested();

private:
    StockPage* stock_;
    ToolsPage* tools_;
    std::vector<SetupPage*> pages_;
    QLabel* fileState_;
    QPushButton* save_;
};

} // namespace swarf
