<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name>Form</name>
    <message>
        <source>%1, in English</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, in Chinese</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Record a Lesson</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The lesson starts with a fresh blank of the present size, the tools that are mounted now, and the programs that the control holds. Its parameters are the factory&apos;s.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The control is</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>switched off</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>on, but not homed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>on and homed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The tools and the work zero are set already</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>End Step %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What to do</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Goals, one a line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These are what has changed. Take out what does not matter; with no goal, the step earns no point.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save the Lesson</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Title</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The exam&apos;s task</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A lesson needs a title.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The lesson %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lessons (*.toml)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The lesson is saved, but it needs editing: %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ParameterRow</name>
    <message>
        <source>%1 (assumed)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>unreadable</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ScoreDialog</name>
    <message>
        <source>Score Report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Print…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save as a Web Page…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save Score Report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Web pages (*.html)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The key log is saved as %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>dialogs</name>
    <message>
        <source>Changed on Disk</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has been changed by another program since it was opened. Replace it?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unsaved Changes</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>main</name>
    <message>
        <source>Swarf dry-runs CNC part programs in 3D.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Overrides the job&apos;s controller.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The job for the program, if not the one with its name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Language: en or zh.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Saves the finished view, and exits.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Opened if no FILE or job is given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>there is no display; swarf-cli verifies programs without one</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A program, a job (.toml), a parameter file, a lesson or a key log.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The workspace to open: verify, parameters, machine or panel.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A key file to play on the panel first.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf</name>
    <message>
        <source>Input</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>State</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Signal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Switch</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Output</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ActivityBar</name>
    <message>
        <source>Cancel</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::Bench</name>
    <message>
        <source>The machine is set up from the job, and homed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The control has been switched on with the memory in %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Saved %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Refused: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The recording of the bus has ended.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The recording of the bus could not all be written.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cannot be written.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::CalliperPage</name>
    <message>
        <source>Outside diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bore</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>End face to shoulder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Width of a groove or collar</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lead of a thread</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Depth below the top</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Wall or gap along X</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Wall or gap along Y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thickness along Z</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Judge this size in the lesson</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>at %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Measure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Z counts from the end face, and is negative towards the chuck. X is a diameter.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Places are in the coordinates of the job&apos;s stock.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Places count from the middle of the block&apos;s top.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is not a number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing there</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The lesson will judge: %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::CirclePage</name>
    <message>
        <source>Runs two turns from where the axes stand, and measures the slides. Nothing is checked for collisions.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Measuring…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The test was cut short.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Out of round by %1 µm. The mean radius is off by %2 µm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run the test</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plane</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Radius, mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feed, mm/min</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::CirclePlot</name>
    <message>
        <source>%1 µm</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ComparePage</name>
    <message>
        <source>Effect on %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, edited</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In the other set, %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Running the program under both sets…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This set</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Simulated</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Take Its Value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The factory&apos;s set</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This file as saved</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give the chosen parameter the value that the other set has</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Another File…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Effect on a Program…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Compare with</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ControlPane</name>
    <message>
        <source>Cycle start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feed hold</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reset</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Emergency stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Auto</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>MDI</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Home</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Jog</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Handwheel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Mode</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the top</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start at line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Type a block, and press Enter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Set zero</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Drag it round, or use the mouse&apos;s wheel or the arrow keys</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Single block</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dry run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Block skip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Optional stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Handwheel run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Limit release</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>M, S, T lock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Machine lock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Switches</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spindle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 %</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>rpm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Forward</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reverse</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coolant</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Chuck</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tailstock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Next tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spindle and functions</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ControllerQuestion</name>
    <message>
        <source>Which controller is this for?</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::FaultPage</name>
    <message>
        <source>A fault lasts until its tick is taken away. The control then needs its own recovery.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its number, then Enter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Any other alarm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Alarm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cause</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::FileCommands</name>
    <message>
        <source>Reloaded, since the file changed on disk</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clear List</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a Program or a Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All files (*);;Programs (*.nc *.ngc *.tap *.cnc *.gcode *.txt);;Jobs (*.toml)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Saved %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save the Program As</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All files (*)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save the Job As</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Jobs (*.toml)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export the Cut Stock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>STL meshes (*.stl)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export a Report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Web pages (*.html)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The program has changed. Save it?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The job has changed. Save it?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The program and the job have changed. Save them?</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::GearPage</name>
    <message>
        <source>Set the Control&apos;s Gear</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Axis</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Screw lead, mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>360 for a rotary axis</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pulses a motor turn</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>steps, or 4 × encoder lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Teeth: motor, screw</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gear in the drive</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These are saved with the file, and the check then holds the gear against them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No parameter of gearing is known for this machine.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>mechanics</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Mend this axis&apos;s errors first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give the lead and the pulses. Until then, nothing is kept for this axis.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 = %2, %3 = %4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That is only the nearest that the control can hold: a move of 100 would come out as %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The control and the drive together need %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With no gear in either, the motor would have to take %1 pulses a turn.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A pulse at 1/1 is %1°.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A pulse at 1/1 is %1 mm of the slide.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file&apos;s gear is right.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With the file&apos;s gear, a move of 100 comes out as %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the gear of %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::LatheStockPage</name>
    <message>
        <source>solid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Turned end for end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Check against a chuck</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>assumed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Check against a tailstock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the program</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bar or tube</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Another job&apos;s part</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stock, in work coordinates (mm)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Blank</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bore</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Front at Z</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Work holding (mm)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Jaws end at Z</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Jaw length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Across the jaws</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Body diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Point at Z</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Point angle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its cuts suggest Ø%1 × %2 mm. Give the real size for a firm answer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No stock is simulated.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The Job That Makes the Stock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Jobs (*.toml)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not applied: the stock %1.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::LessonPage</name>
    <message>
        <source>Watch</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A demonstration: the keys are pressed for you</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Be guided</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You press the keys, and the next one is lit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Take the exam</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No help, a time limit, a score and a key log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show me</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hand in</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To the end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>End the step…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Score report…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Exam</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your name, for the report and the key log:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Work the panel as the trainee should. End each step with its text. To have a size judged, measure it with the calliper.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::LookUp</name>
    <message>
        <source>The language of names and explanations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Kind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Look Up</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A code, a parameter, an alarm or some words: G71, P037, alarm 122, backlash</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Code</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Alarm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The catalogues of this controller have nothing for that.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::MachineCommands</name>
    <message>
        <source>&amp;Machine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Set Up from the &amp;Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start afresh with the job&apos;s offsets and parameters, homed at its start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Power</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Switch On as It Was &amp;Left</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Open Control State…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Save Control State As…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Record the Bus…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Export Oscilloscope…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export &amp;Circle Test…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Real time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 × real time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open Control State</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Control states (*.toml)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save Control State</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Record the Bus</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Packet captures (*.pcap)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export Oscilloscope</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CSV files (*.csv)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export Circle Test</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::MachinePage</name>
    <message>
        <source>Control</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Block skip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Optional stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Speeds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapid, mm/min</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Accel., mm/s²</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tool change, s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Machine coordinates (mm)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, kind recognised</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Controller</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Straight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dog-leg</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapid path</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not applied: an axis needs both limits, the lower one first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Travel from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Travel to</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Turret</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Front</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rear</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Top speed, rpm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>assumed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Recognise it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>As usual on this control</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not given</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>B</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>C</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Turns the other way</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Work carried by</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its centre</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::MachineWorkspace</name>
    <message>
        <source>Open a program in the Program workspace. The machine is set up from its job.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Oscilloscope</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Circle test</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Inputs and outputs</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Faults and alarms</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parameters and assumptions</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::MainWindow</name>
    <message>
        <source>Program</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Position</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Results</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open &amp;Recent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open &amp;Example</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save &amp;Program As…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save &amp;Job As…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export Cut S&amp;tock…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export Re&amp;port…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cu&amp;t</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Verify Again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+R</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Verify</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Next Problem</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>F4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Previous Problem</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shift+F4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Fit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+0</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Isometric</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Top</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fr&amp;ont</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Right</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fixtures</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feeds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapids</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show or hide in the 3D view</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The feeds are hidden, since they would cover the part.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Panels</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reset &amp;Layout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Using the 3D View</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Using the 3D View</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Drag to orbit.
Drag with the right or middle button, or with Shift, to pan.
Turn the wheel to zoom.
Click a move to select its line.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;About Swarf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>About Swarf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Swarf %1
A CNC simulator and program verifier.

It checks a program against the set-up that you describe. Prove out a new program on the machine with the usual care.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reading</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Verifying</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cutting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1[*] – Swarf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Swarf[*]</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Swarf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cut-away</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+5</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave out the upper half of the work</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Section</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+6</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show or hide the 2D section</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parameters</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Look Up a Code, Parameter or Alarm…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>F1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Comparing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Factory parameters</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Machine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Panel</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::NumberField</name>
    <message>
        <source>Enter a number from %1 to %2, with no thousands separator.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::OffsetsPage</name>
    <message>
        <source>Work offsets (mm)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>System</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zero</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where the work zero lies, in machine coordinates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tool offsets (mm)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Register</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Length wear</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Radius wear</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>H%1 and D%1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>X, diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>X wear</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Z</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Z wear</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>0, the centre</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>1, inside, left hand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>2, inside</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>3, outside</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>4, outside, left hand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>5, towards +Z</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>6, towards +X</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>7, towards -Z</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>8, towards -X</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>9, the centre</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Offset %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::PanelCommands</name>
    <message>
        <source>The lesson that you are recording is not saved. Save it?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The exam is handed in as it stands. Leave it?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Programs that you have changed on this panel are not saved in the job&apos;s files; the panel can copy them to its USB stick. Leave all the same?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Panel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Practice Workshop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The Open &amp;Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>New &amp;Tool Lengths and Blank</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Clear the Practice Control&apos;s Memory…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Folder for the &amp;USB Stick…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Folder for the USB Stick</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Using the Panel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click a key, or hold it down. A right click keeps it down until the next.
Click beside a knob to turn it there. Drag round the handwheel, or scroll over it for single clicks.

Letters and digits typed on the PC press the panel&apos;s keys; a key&apos;s tooltip names any other.
Alt and the arrows move a ring to any part: Alt+Return presses it, and Alt+Page Up or Down turns it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Lessons</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Open a Lesson…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a Lesson</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lessons (*.toml)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Record a Lesson…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Class Folder…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Folder for Key Logs and Your Own Lessons</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Re&amp;play a Key Log…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Replay a Key Log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Key logs (*.keylog)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Grade a Folder of Logs…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Practice</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A workshop with a blank and tools to set, and the control as you left it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a program in the Program workspace first</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Put %1 on its own control&apos;s panel, with its job&apos;s stock and tools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The language of the panel and its lessons</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Real time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 × real time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For running programs, demonstrations and replays. What you do by hand is always in real time.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clear the Memory</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The practice control gets the factory&apos;s parameters, and loses its programs and offsets. Go on?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Folder of Key Logs</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save the Scores</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CSV files (*.csv)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Saved %1. Logs graded: %2; not usable: %3</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::PanelSession</name>
    <message>
        <source>The exam&apos;s key log is saved as %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::PanelWorkspace</name>
    <message>
        <source>Lessons</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Workshop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Calliper</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Faults</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ParameterCommands</name>
    <message>
        <source>Compare With</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a Program or a Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Import Measured Errors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;New from Factory</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a Parameter File</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open &amp;Example</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save &amp;As…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export &amp;CSV…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export as CSV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CSV (*.csv)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export &amp;Report…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Export a Report</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Web pages (*.html)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Print Report…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Undo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Redo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Reset to Factory</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Find</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Which Controller?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 does not say which controller it is for.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Saved %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save the Parameters As</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parameter files (*.toml)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The parameters have changed. Save them?</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ParameterTable</name>
    <message>
        <source>Search by number or name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not the factory&apos;s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Changed since saving</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Given in the file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With an error or a warning</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Factory</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Range</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Simulated</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not in the manual</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ParameterWorkspace</name>
    <message>
        <source>Parameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What is wrong, and what would mend it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parameters</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Compare</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gear Calculator</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pitch Compensation</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Findings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Meaning</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Figures</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the model</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Model not named</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>File</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a parameter to read what it does. Double-click it, or press Enter, to change it.

A value in blue is not the factory&apos;s. One in grey is not in the file. A tinted cell is not saved yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The manual does not mention %1.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::PitchPage</name>
    <message>
        <source>Fill the Table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Import Measured Errors…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The readings are errors in µm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The readings are errors in mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The readings are positions in mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What are the readings?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Axis</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>On (%1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spacing, %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Entry at machine zero</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file does not say what its readings are: choose that above.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Measure with compensation off. Each row of the file holds the slide&apos;s position from machine zero in mm, then its readings: the error (true less commanded) or the true position.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Filled from these readings, the table leaves at most %1 µm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Entries beyond the measured stretch become 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Entries that need more than their range allows: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the pitch table of %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::PitchPlot</name>
    <message>
        <source>Correction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Measured error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Error left</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 µm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>● %1 %2 µm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>at %1 mm</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ProgramTabs</name>
    <message>
        <source>Called by the program. Open it by itself to edit it.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::Readouts</name>
    <message>
        <source>Machine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spindle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Removed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Modal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Work</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>in</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 %2/min</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 rpm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No speed given</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, clockwise</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, anticlockwise</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, takes %2 s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 mm³</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2, X as a diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, offset %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 %2/rev, %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Channels</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Main</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: not running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: line %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: line %2 of %3</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ResultsPanel</name>
    <message>
        <source>Findings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What happens</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Position</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time by Tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cutter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Total</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Share</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Slowest Lines</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Block</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing to report: every check ran, and nothing had to be assumed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Alarm %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1; %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>T%1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapids only</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (guessed)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (from a comment)</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ScopePage</name>
    <message>
        <source>Last %1 s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Freeze</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>X is the slide&apos;s own travel: half of a diameter.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Axis</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ScopePlot</name>
    <message>
        <source>%1 s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Position, %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Slide</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Encoder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Commanded</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Speed, %1/min</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Following error, %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::SectionView</name>
    <message>
        <source>Section</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 long, from Z%2 to Z%3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thread Ø%1, root Ø%2, lead %3, %4, %5</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>right hand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>left hand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>1 start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 starts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ø%1, %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Face at Z%1, from Ø%2 to Ø%3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Taper of %1° from Ø%2 to Ø%3, %4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ø%1 at Z%2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Section. Point at a surface to measure it.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::Session</name>
    <message>
        <source>Open a program, or drop one on the window.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Verifying…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cancelled: the program has not been verified as it stands.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::SettingsPage</name>
    <message>
        <source>Assumed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing here is checked for collisions; the Program workspace does that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line %1: %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Password</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Change level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Access</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In force: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This controller has no numbered parameters.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The change is kept in the control&apos;s memory, and not in the job.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: %2 %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Set</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::SetupPanel</name>
    <message>
        <source>Undo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Offsets</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Machine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Takes back the last change to the job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not saved</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No job file yet</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ShapeForm</name>
    <message>
        <source>Box</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shape</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Centre</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not applied: “From” must be less than “To” in X, Y and Z.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Upright cylinder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bar along X</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bar along Y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Top or + end at</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not applied: a diameter and a length are needed.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::SignalPage</name>
    <message>
        <source>● On</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>○ Off</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::StatusView</name>
    <message>
        <source>Homing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enabled</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quick stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fault %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Disabled</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Axis</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Work</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Machine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Slide</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Following error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>mm/min</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Homed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Drive</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bus</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where the slide really is, which the control cannot know</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopped by an alarm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Busy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The program has ended</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ready</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Held</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting for cycle start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopping</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting for %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: %2, line %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Yes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No answer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Alarm %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (line %2)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The control is off</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tool %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spindle %1 rpm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cycle %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run time %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parts %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Frames lost %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::StockPage</name>
    <message>
        <source>automatic</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the program</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>As given here</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stock, in work coordinates (mm)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Resolution</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clamps and other fixtures</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its comments or its cuts suggest %1 × %2 × %3 mm. Give the real size for a firm answer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No stock is simulated.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fixture %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::Timeline</name>
    <message>
        <source>Timeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>T%1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ToolForm</name>
    <message>
        <source>Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shape</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Insert</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>such as CNMG120408</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Width</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nose radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>as its insert or offset</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Least bore</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>for inside tools</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Corner radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Point angle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Approach angle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>as usual</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edge length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tip diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Flute length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>not checked</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cuts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>As its moves show</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Outside</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Inside</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The face</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>As its offset&apos;s tip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Right</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Left</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spindle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not given</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>M3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>M4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shank diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>as the cutter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shank width</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Holder diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stick-out</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>tip to holder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>True length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>as its offset register</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Flat end mill</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ball end mill</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bull-nose end mill</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cone or chamfer mill</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Drill</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>T-slot cutter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Turning tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Boring bar</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Threading tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Grooving tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parting tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>as its insert</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>of an inside tool&apos;s bar</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ToolsPage</name>
    <message>
        <source>Remove</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This Is Right: Add It to the Job</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tools (mm)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>T%1, %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>T%1, guessed: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not applied: the tool %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add a Tool</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tool number:</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::TransportBar</name>
    <message>
        <source>Go to Start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+F7</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step Back</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>F7</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Play</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>F5</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step Forward</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>F8</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Go to End</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+F8</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Playback speed, in multiples of real time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1×</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pause</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::TroublePage</name>
    <message>
        <source>Plant the fault</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show the alarm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Have it repaired</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fault lasts until it is repaired, and the control then needs its own recovery. A planted alarm has no cause, and goes with a reset.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ValueEditor</name>
    <message>
        <source>%1 takes eight binary digits, with bit 0 on the right.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 takes one number, with no thousands separator.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>factory</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 It was left as it was.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::VerdictBar</name>
    <message>
        <source>%1, cycle time %2</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::ViewOverlay</name>
    <message>
        <source>The 3D view needs OpenGL 3.2, which this display does not offer.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Collision</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rapid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Feed</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::Worker</name>
    <message>
        <source>There is not enough memory. A coarser resolution needs less.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::WorkshopPage</name>
    <message>
        <source>Door open</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clamp a new blank</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>T%1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each tool has a length that you are not told. Set it by a trial cut or a touch.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Diameter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stands out</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bore</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Along X</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Along Y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Height</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Empty</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The job&apos;s own</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::WorkshopView</name>
    <message>
        <source>Follow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Machine</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Work</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What the view takes in. Follow moves in as the tool comes near.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the corner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From above</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the front</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>T%1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>swarf::WorkspaceSwitch</name>
    <message>
        <source>Toolbar</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
