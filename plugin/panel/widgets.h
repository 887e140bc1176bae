// Factories for the panel's Qt widgets. Each `name` is the object name by which tests and recorded
// events find the widget.
#pragma once

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>

namespace stokeslet::panel {

template <class Click>
QPushButton* makeButton(const QString& name, const QString& text, const QString& tip, Click click) {
  auto* button = new QPushButton(text);
  button->setObjectName(name);
  button->setToolTip(tip);
  QObject::connect(button, &QPushButton::clicked, button, std::move(click));
  return button;
}

inline QComboBox* makeChoice(const QString& name, const QStringList& choices) {
  auto* box = new QComboBox;
  box->setObjectName(name);
  box->addItems(choices);
  return box;
}

inline QTableWidget* makeTable(const QString& name) {
  auto* table = new QTableWidget;
  table->setObjectName(name);
  table->setEditTriggers(QAbstractItemView::NoEditTriggers);
  table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  table->setWordWrap(false);
  return table;
}

inline QLabel* makeLabel(const QString& name, const QString& text = {}) {
  auto* label = new QLabel(text);
  label->setObjectName(name);
  label->setTextFormat(Qt::PlainText);
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label->setWordWrap(true);
  return label;
}

}  // namespace stokeslet::panel
