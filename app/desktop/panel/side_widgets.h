#pragma once

#include "app/desktop/theme.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

// The widgets beside a panel. A click on one leaves the keyboard with the panel.

namespace swarf {

inline QPushButton* sideButton(const char* name, const QString& text, const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setFocusPolicy(Qt::TabFocus);
    QObject::connect(button, &QPushButton::clicked, button, act);
    return button;
}

inline QComboBox* sideChoice(const QString& name) {
    auto* choice = new QComboBox;
    choice->setObjectName(name);
    choice->setFocusPolicy(Qt::TabFocus);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice->setMinimumContentsLength(8);
    choice->setMaxVisibleItems(20);
    return choice;
}

inline QLabel* wrappedLabel(const QString& text, const char* role = "") {
    QLabel* label = theme::label(text, role);
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignTop);
    return label;
}

} // namespace swarf
