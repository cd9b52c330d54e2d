#pragma once

#include "sim/verify/verification.h"

#include <QWidget>

namespace swarf {

/// The run from left to right: a band for each tool, a mark for each error and warning, and the playhead.
class Timeline : public QWidget {
    Q_OBJECT

public:
    explicit Timeline(QWidget* parent = nullptr);

    void setRun(const Verification* run);
    void setTimeS(double timeS);
    double xOf(double timeS) const;

Q_SIGNALS:
    void timeChosen(double timeS);
    void findingChosen(std::size_t index);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    bool event(QEvent* event) override;

private:
    struct Band {
        double beginS;
        double endS;
        int tool;
    };
    struct Mark {
        double timeS;
        Severity severity;
        std::size_t finding;
        QString text;
    };

    double timeAtS(double x) const;
    const Mark* markAt(QPointF point) const;

    std::vector<Band> bands_;
    std::vector<Mark> marks_;
    double durationS_ = 0;
    double timeS_ = 0;
    bool scrubbing_ = false;
};

} // namespace swarf
