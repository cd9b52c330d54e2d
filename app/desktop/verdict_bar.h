#pragma once

#include <QFrame>

class QLabel;

namespace swarf {

struct Verification;

/// The answer in one line. It shows green only for the text and job that are in the window now.
class VerdictBar : public QFrame {
    Q_OBJECT

public:
    explicit VerdictBar(QWidget* parent = nullptr);

    void showVerdict(const Verification& run);
    void showPending(const QString& text) { present("", "note", text); }
    void showFailure(const QString& why) { present("error", "error", why); }
    QString text() const;

private:
    void present(const char* state, const char* iconName, const QString& text);

    QLabel* icon_;
    QLabel* text_;
    QLabel* cycleTime_;
};

} // namespace swarf
