#pragma once

#include "sim/workshop/calliper.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace swarf {

class PanelSession;

/// Measures the work where the user says, and tells what cut that surface.
class CalliperPage : public QWidget {
    Q_OBJECT

public:
    explicit CalliperPage(PanelSession& session);

Q_SIGNALS:
    void placed(const std::optional<Gauge>& gauge);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void rebuild();
    void showPlaces();
    void measure();
    void judge();

    PanelSession& session_;
    QComboBox* what_;
    std::array<QLabel*, 3> placeNames_{};
    std::array<QLineEdit*, 3> places_{}; ///< X, Y and Z
    QLabel* figure_;
    QLabel* causes_;
    QPushButton* judge_;
    std::string goal_; ///< the last measurement, as a lesson's condition
};

} // namespace swarf
