#pragma once

#include "app/desktop/setup/fields.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace swarf {

class ShapeForm;

/// The stock and the fixtures.
class StockPage : public SetupPage {
    Q_OBJECT

public:
    StockPage();

    void showJob(const Job& job) override;
    /// The stock that the last verification used, to start from.
    void setStockInUse(const std::optional<Shape>& stock);

private:
    void showStock(const std::optional<Shape>& stock);
    void showFixtures(int current);
    void addFixture();
    void sendFixtures();

    std::optional<Shape> inUse_;
    std::optional<Shape> lastGiven_;
    std::vector<Shape> fixtures_;
    QComboBox* source_;
    QLabel* guess_;
    ShapeForm* stock_ = nullptr;
    NumberField* resolution_;
    QComboBox* fixtureChoice_;
    QPushButton* removeFixture_;
    ShapeForm* fixture_ = nullptr;
};

} // namespace swarf
