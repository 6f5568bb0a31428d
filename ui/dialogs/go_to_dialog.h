#pragma once

class QWidget;

namespace leadline::ui {

class Session;

/// Asks for a position in the open survey, centres the views on it, and rings it for a few seconds.
void askAndGoTo(Session& session, QWidget* parent);

} // namespace leadline::ui
