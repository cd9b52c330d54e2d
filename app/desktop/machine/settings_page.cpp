#include "app/desktop/machine/settings_page.h"

#include "app/desktop/machine/widgets.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/setup/fields.h"
#include "app/desktop/setup/form.h"
#include "app/desktop/theme.h"
#include "core/catalogue/parameters.h"

#include <QLabel>

namespace swarf {

SettingsPage::SettingsPage(Bench& bench) : bench_(bench), form_(new Form(this)) {
    addAccess();
    addParameter();
    QLabel* notes = theme::label({}, "hint");
    notes->setObjectName("machineNotes");
    notes->setWordWrap(true);
    form_->addRow(theme::label(tr("Assumed"), "heading"));
    form_->addRow(notes);
    form_->setRowStretch(form_->rowCount(), 1);
    whileVisible(bench, this, [this, notes] {
        constexpr qsizetype mostLines = 12;
        QStringList lines{tr("Nothing here is checked for collisions; the Program workspace does that.")};
        for (const Message& assumption : bench_.machine()->assumptions()) {
            lines << sentence(shown(assumption)) + ".";
        }
        for (const Event& event : bench_.control() == nullptr ? std::vector<Event>() : bench_.control()->remarks()) {
            lines << tr("Line %1: %2.").arg(event.where.line).arg(shown(std::get<Remark>(event.body).message));
        }
        notes->setText(lines.mid(0, mostLines).join('\n'));
    });
}

void SettingsPage::addAccess() {
    auto* level = new QComboBox;
    level->setObjectName("accessLevel");
    level->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* password = new QLineEdit;
    password->setObjectName("password");
    password->setPlaceholderText(tr("Password"));
    password->setEchoMode(QLineEdit::Password);
    QPushButton* enter = makeKey(bench_, "enterLevel", tr("Change level"), [=](ControlUnit& control) {
        Message refusal = control.data().enterLevel(level->currentIndex() + 1, password->text().toStdString());
        password->clear();
        return refusal;
    });
    connect(password, &QLineEdit::returnPressed, enter, &QPushButton::click);
    QLabel* present = theme::label({}, "hint");
    form_->addRow(tr("Access"), toolRow({level, password, enter, present}));
    connect(&bench_, &Bench::rebuilt, this, [this, level] {
        level->clear();
        if (const ControlUnit* control = bench_.control()) {
            for (const AccessLevel& each : control->configuration().profile.store.levels) {
                level->addItem(shown(each.name));
            }
            level->setCurrentIndex(control->configuration().profile.store.parameterLevel - 1);
        }
    });
    whileVisible(bench_, this, [this, level, present] {
        present->setText(bench_.control() == nullptr
                             ? QString()
                             : tr("In force: %1").arg(level->itemText(bench_.control()->data().level() - 1)));
    });
}

QString SettingsPage::describe(const QString& key) const {
    const MachineSettings stored{bench_.machine()->kept().storedParameters};
    const ParameterCatalogue& catalogue = stored.parameters.catalogue();
    const auto found = catalogue.resolve(key.trimmed().toStdString());
    const ParameterEntry* entry = found ? catalogue.find(found->id) : nullptr;
    if (entry == nullptr) {
        return catalogue.entries().empty() ? tr("This controller has no numbered parameters.")
                                           : tr("The change is kept in the control's memory, and not in the job.");
    }
    const NamedBit* bit = found->bit ? entry->bit(*found->bit) : nullptr;
    return tr("%1: %2 %3")
        .arg(toQt(entry->text(bit == nullptr ? (*entry)->name : bit->name, Language::English)),
             toQt(formatNumber(stored.at(*found).value, 6)), toQt((*entry)->unit.value_or("")));
}

void SettingsPage::addParameter() {
    auto* key = new QLineEdit;
    key->setObjectName("parameterKey");
    key->setPlaceholderText(tr("Number"));
    auto* value = new NumberField("parameterValue", {-1e10, 1e10}, tr("Value"));
    QPushButton* set = makeKey(bench_, "setParameter", tr("Set"), [=](ControlUnit& control) {
        return value->value() ? control.setParameter(key->text().trimmed().toStdString(), *value->value())
                              : say("no value is given");
    });
    QLabel* about = theme::label({}, "hint");
    about->setObjectName("parameterAbout");
    form_->addRow(tr("Parameter"), toolRow({key, value, set, about}));
    whileVisible(bench_, this, [=, this] { about->setText(describe(key->text())); });
}

} // namespace swarf
