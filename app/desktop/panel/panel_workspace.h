#pragma once

#include <QSplitter>

class QTabWidget;

namespace swarf {

class LessonPage;
class PanelSession;
class PanelView;
class WorkshopView;

/// A control's panel, with its machine and its lessons beside it. Time runs only while it is in view.
class PanelWorkspace : public QSplitter {
    Q_OBJECT

public:
    PanelWorkspace();

    PanelSession& session() const { return *session_; }
    PanelView& view() const { return *view_; }
    WorkshopView& workshop() const { return *workshop_; }
    LessonPage& lessons() const { return *lessons_; }

protected:
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    PanelSession* session_;
    PanelView* view_;
    WorkshopView* workshop_;
    LessonPage* lessons_;
    QTabWidget* pages_;
    bool isSplitByUser_ = false;
};

} // namespace swarf
