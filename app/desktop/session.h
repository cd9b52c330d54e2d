#pragma once

#include "app/desktop/project.h"
#include "app/desktop/setup/fields.h"
#include "app/desktop/worker.h"

#include <QTimer>

namespace swarf {

class SetupPanel;
class VerifyWorkspace;

/// The open program and job. Loads, saves, and verifies again in the background whenever either changes.
class Session : public QObject {
    Q_OBJECT

public:
    Session(VerifyWorkspace& workspace, SetupPanel& setup, QObject* parent = nullptr);

    const std::optional<Project>& project() const { return project_; }
    bool isProgramModified() const;
    bool isJobModified() const { return project_ && project_->job != project_->savedJob; }
    /// Nothing is being loaded, verified or cut, nor about to be.
    bool isSettled() const;
    /// What is shown is the result for the text and the job as they are now.
    bool isCurrent() const { return current_; }
    Worker& loader() { return loader_; }
    Worker& verifier() { return verifier_; }

    /// A job that has no program goes with the open one.
    void open(OpenRequest request);
    void verifyNow();
    void cancel();
    /// Takes up what is still being typed into a form.
    void finishEntry();

    // These throw InputError.
    void saveProgramAs(const std::filesystem::path& path);
    void saveJobAs(const std::filesystem::path& path);

Q_SIGNALS:
    void opened(const QString& path);
    void reloaded();
    void stateChanged();

private:
    void adopt(Project project);
    void editJob(const SetupPage::Edit& edit);
    void undoJobEdit();
    void followDisk();
    void scheduleVerification();
    void showState();

    VerifyWorkspace& workspace_;
    SetupPanel& setup_;
    std::optional<Project> project_;
    std::vector<Job> earlierJobs_;
    bool textEdited_ = false;
    bool current_ = false;
    QTimer pause_;
    QTimer diskWatch_;
    Worker loader_;
    Worker verifier_;
};

} // namespace swarf
