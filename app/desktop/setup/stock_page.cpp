#include "app/desktop/setup/stock_page.h"

#include "app/desktop/qt_text.h"
#include "app/desktop/setup/shape_form.h"
#include "app/desktop/theme.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace swarf {
namespace {
const Box usualStock{{0, 0, -20}, {100, 100, 0}};
}

StockPage::StockPage()
    : source_(new QComboBox), guess_(theme::label({}, "hint")),
      resolution_(new NumberField("resolution", NumberField::positive, tr("automatic"))), fixtureChoice_(new QComboBox),
      removeFixture_(new QPushButton(tr("Remove"))) {
    source_->setObjectName("stockSource");
    source_->addItems({tr("From the program"), tr("As given here")});
    guess_->setWordWrap(true);
    addHeading(tr("Stock, in work coordinates (mm)"));
    form()->addRow(tr("Size"), source_);
    form()->addRow(guess_);
    stock_ = new ShapeForm(form(), "stock");
    form()->addRow(tr("Resolution"), resolution_);

    auto* add = new QPushButton(tr("Add"));
    add->setObjectName("addFixture");
    fixtureChoice_->setPlaceholderText(tr("None"));
    addHeading(tr("Clamps and other fixtures"));
    form()->addRow(sideBySide({fixtureChoice_, add, removeFixture_}));
    fixture_ = new ShapeForm(form(), "fixture");

    connect(source_, &QComboBox::activated, this, [this](int index) {
        const std::optional<Shape> stock =
            index == 0 ? std::nullopt : std::optional(lastGiven_.value_or(inUse_.value_or(usualStock)));
        showStock(stock);
        Q_EMIT edited([stock](Job& job) { job.stock = stock; });
    });
    connect(stock_, &ShapeForm::changed, this, [this](const Shape& shape) {
        lastGiven_ = shape;
        Q_EMIT edited([shape](Job& job) { job.stock = shape; });
    });
    connect(resolution_, &NumberField::changed, this,
            [this] { Q_EMIT edited([this](Job& job) { job.resolutionMm = resolution_->value(); }); });
    connect(fixtureChoice_, &QComboBox::activated, this, &StockPage::showFixtures);
    connect(add, &QPushButton::clicked, this, &StockPage::addFixture);
    connect(removeFixture_, &QPushButton::clicked, this, [this] {
        fixtures_.erase(fixtures_.begin() + fixtureChoice_->currentIndex());
        showFixtures(fixtureChoice_->currentIndex());
        sendFixtures();
    });
    connect(fixture_, &ShapeForm::changed, this, [this](const Shape& shape) {
        fixtures_.at(static_cast<std::size_t>(fixtureChoice_->currentIndex())) = shape;
        sendFixtures();
    });
}

void StockPage::showJob(const Job& job) {
    lastGiven_ = job.stock;
    showStock(job.stock);
    resolution_->setValue(job.resolutionMm);
    fixtures_ = job.fixtures;
    showFixtures(0);
}

void StockPage::setStockInUse(const std::optional<Shape>& stock) {
    inUse_ = stock;
    const Vec3 size = stock ? boundsOf(*stock).size() : Vec3();
    guess_->setText(
        stock ? tr("Its comments or its cuts suggest %1 × %2 × %3 mm. Give the real size for a firm answer.")
                    .arg(toQt(formatNumber(size.x, 1)), toQt(formatNumber(size.y, 1)), toQt(formatNumber(size.z, 1)))
              : tr("No stock is simulated."));
}

void StockPage::showStock(const std::optional<Shape>& stock) {
    source_->setCurrentIndex(stock ? 1 : 0);
    form()->setRowVisible(guess_, !stock);
    stock_->setShape(stock);
}

void StockPage::showFixtures(int current) {
    const int count = static_cast<int>(fixtures_.size());
    fixtureChoice_->clear();
    for (int number = 1; number <= count; ++number) {
        fixtureChoice_->addItem(tr("Fixture %1").arg(number));
    }
    current = std::min(current, count - 1);
    fixtureChoice_->setCurrentIndex(current);
    fixtureChoice_->setEnabled(count > 0);
    removeFixture_->setEnabled(count > 0);
    fixture_->setShape(count > 0 ? std::optional(fixtures_.at(static_cast<std::size_t>(current))) : std::nullopt);
}

/// A new fixture starts as a jaw against the back of the stock, where it is easy to see.
void StockPage::addFixture() {
    const Box stock = boundsOf(inUse_.value_or(usualStock));
    fixtures_.emplace_back(
        Box{{stock.min.x, stock.max.y, stock.min.z}, {stock.max.x, stock.max.y + 15, stock.centre().z}});
    showFixtures(static_cast<int>(fixtures_.size()) - 1);
    sendFixtures();
}

void StockPage::sendFixtures() {
    Q_EMIT edited([this](Job& job) { job.fixtures = fixtures_; });
}

} // namespace swarf
