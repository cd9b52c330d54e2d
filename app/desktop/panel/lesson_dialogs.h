#pragma once

#include <QString>

class QPrinter;
class QWidget;

namespace swarf {

class PanelSession;

/// The session must have a result.
void showScoreReport(PanelSession& session, QWidget* window);
void printScoreReport(const PanelSession& session, QPrinter& printer);

void askToRecord(PanelSession& session, QWidget* window);
/// These need a recording to be under way, and return whether the user went through with it.
bool askToEndStep(PanelSession& session, QWidget* window);
/// The file that was written, or nothing.
QString askToSaveLesson(PanelSession& session, QWidget* window);

} // namespace swarf
