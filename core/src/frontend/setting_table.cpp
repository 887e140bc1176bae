// The table of settings. To add a setting, add its row to a group, and use the member that it sets.
//
// The name, the default and the numbers of the choices are keys in users' state files, scripts and
// stored surfaces, so they must not change. The order of the rows is that of ParaView's panel.
#include "frontend/options.h"
#include "frontend/setting_rows.h"

namespace stokeslet {
namespace table {
namespace {

// ---- Bodies

const std::vector<int> kRigid{0, 5};
const std::vector<int> kLoaded{3, 4, 5};
const std::vector<int> kAttached{4};

const SettingGroup kMotion = ofBodies(
    "Motion",
    {choice("Motion", {"Automatic", "Rigid", "Fixed", "From Array", "Free", "Attached"},
            "How the surface moves. Automatic is Rigid if a velocity or an angular velocity is "
            "given, Free if a force, a torque or a density is given, From Array if an array is "
            "chosen, and otherwise Fixed. If nothing at all drives the flow, the bodies that are "
            "not containers move at (1, 0, 0). A Rigid body moves at the given velocity and "
            "angular velocity. A Fixed body is at rest. With From Array, each point moves at its "
            "`SurfaceVelocity`. A Free body moves as its applied loads and its slip drive it. An "
            "Attached body moves with its `ParentBody`, and rotates relative to it about a joint.")
         .numbered({5, 0, 1, 2, 3, 4})
         .sets(MEMBER(body.motion)),
     optional("Velocity", 3, "The velocity of a rigid body's centre.",
              "it is 0, or (1, 0, 0) if nothing at all drives the flow")
         .when("Motion", kRigid)
         .sets(MEMBER(body.velocity)),
     optional("AngularVelocity", 3,
              "The angular velocity of a rigid body about its centre, in radians per unit time.",
              "it is 0")
         .when("Motion", kRigid)
         .sets(MEMBER(body.angularVelocity)),
     array("SurfaceVelocity", "vectors", 0,
           "An array with the whole velocity of each point, or with the slip velocity of a Free or "
           "Attached body. A cell array is averaged to the points.")
         .when("Motion", {2, 3, 4, 5})
         .storedAs("Array"),
     optional("AppliedForce", 3, "The external force on a free body. It acts at the centre.",
              "it is 0")
         .inUnitOf("Force")
         .when("Motion", kLoaded)
         .sets(MEMBER(body.appliedForce)),
     optional("AppliedTorque", 3, "The external torque on a free body, about its centre.",
              "it is 0")
         .inUnitOf("Torque")
         .when("Motion", kLoaded)
         .sets(MEMBER(body.appliedTorque)),
     real("Gravity", {0, 0, 0},
          "The acceleration of gravity. It gives each free body the net weight (`Density` − "
          "`FluidDensity`) × volume × `Gravity`, which acts at the centre of its volume.")
         .inUnitOf("Gravity")
         .when("Motion", kLoaded)
         .sets(MEMBER(body.gravity)),
     optional("Density", 1, "The mass density of a free body. Copies may each have their own.",
              "it is 0")
         .inUnitOf("FluidDensity")
         .when("Motion", kLoaded)
         .sets(MEMBER(body.density)),
     real("FluidDensity", {0}, "The mass density of the fluid, which gives a free body buoyancy.")
         .inUnitOf("FluidDensity")
         .when("Motion", kLoaded)
         .sets(MEMBER(body.fluidDensity)),
     integer("ParentBody", {0},
             "The number of the body to which this body is attached. If that body is free, the "
             "applied loads act on the two together.")
         .when("Motion", kAttached)
         .storedAs("Parent")
         .sets(MEMBER(body.parent)),
     real("JointOrigin", {0, 0, 0}, "A point on the axis of the joint, at the start of the motion.")
         .when("Motion", kAttached)
         .sets(MEMBER(body.jointOrigin)),
     real("JointAngularVelocity", {0, 0, 0},
          "The angular velocity of this body relative to its parent, in radians per unit time. The "
          "axis rotates with the parent.")
         .when("Motion", kAttached)
         .sets(MEMBER(body.jointAngularVelocity))});

const SettingGroup kBodies = ofBodies(
    "Bodies",
    {optionalFlag("SplitBodies", "Whether each connected piece of a mesh is a separate body.",
                  "only the copies of a set of copies or of a packing are separate bodies")
         .storedAs("Split")
         .sets(MEMBER(body.split)),
     choice("SettingsVersion", {"2"},
            "ParaView gives a new filter the first entry of this list, since the default value is "
            "not in it. A state file that lacks this property leaves it at 1, and the filter then "
            "reads the other properties as that file meant them.")
         .numbered({2})
         .byDefault({1})
         .shown(kNever)
         .onlyIn(kParaView),
     choice("FluidSide", {"Outside", "Inside"},
            "The side of a closed surface that holds the fluid. Inside makes it a container.")
         .sets(MEMBER(body.fluidSide)),
     choice("Geometry", {"Smooth", "Facets"},
            "The shape that the mesh stands for when errors are estimated and the mesh is refined. "
            "With Smooth, its points sample a smooth surface that has creases beyond "
            "`FeatureAngle`. With Facets, its flat facets are the shape, as for a crystal.")
         .sets(MEMBER(body.geometry)),
     real("FeatureAngle", {30}, "Facets that meet at more than this many degrees make a crease.")
         .within(0, 90)
         .when("Geometry", {0})
         .sets(MEMBER(body.featureAngle)),
     flag("UseCentroid", true, "Whether the centre of rotation and torque is the area's centroid.")
         .shown(kAdvanced)
         .onlyIn(kParaView),
     real("Center", {0, 0, 0}, "The centre of rotation and torque.")
         .ifNotGiven("it is the centroid of the surface's area")
         .when("UseCentroid", {0})
         .sets(MEMBER(body.center))});

const SettingGroup kBodyName{{text("BodyName", 1, "The name of the body in the tables of results.")
                                  .storedAs("Name")
                                  .shown(kAdvanced)
                                  .onlyIn(kParaView)}};

// ---- The fluid

const Setting kLengthUnit =
    choice("LengthUnit", {"Any", "m", "mm", "um", "nm", "angstrom"},
           "The unit of the mesh's coordinates. Velocities, flow rates and diffusion coefficients "
           "are then in that unit and seconds, and other quantities are in SI units. With Any, use "
           "any consistent units.");

const Setting kPeriodic =
    flag("Periodic", false,
         "Whether a box, with all the bodies in it, repeats along x, y and z. Surfaces may cross "
         "the faces of the box, or be cut open at them.")
        .sets(MEMBER(isPeriodic));

const SettingGroup kFluid{
    {kLengthUnit,
     optional("Viscosity", 1, "The dynamic viscosity of the fluid.",
              "it is that of water at 20 °C (1.002e-3) with a `LengthUnit`, and otherwise 1")
         .inUnitOf("Viscosity")
         .sets(MEMBER(fluid.viscosity), kStored),
     real("Regularization", {0},
          "The regularization length ε, over which each force is spread. 0 is the exact limit, and "
          "needs no tuning. The Points and Quadrature methods need a fraction of the edge length.")
         .shown(kAdvanced)
         .sets(MEMBER(fluid.regularization), kStored),
     flag("Wall", false, "Whether an infinite no-slip plane bounds the fluid. It needs no mesh.")
         .sets(MEMBER(hasWall), kStored),
     kPeriodic},
    "Fluid"};

const SettingGroup kWall{
    {real("WallOrigin", {0, 0, 0}, "A point on the wall.")
         .when("Wall", {1})
         .inWidget("Origin")
         .sets(MEMBER(wallOrigin), kStoredIfUsed),
     real("WallNormal", {0, 0, 1}, "The normal of the wall, which points into the fluid.")
         .when("Wall", {1})
         .inWidget("Normal")
         .sets(MEMBER(wallNormal), kStoredIfUsed)},
    "Wall Plane",
    "InteractivePlane"};

const SettingGroup kCell{
    {real("CellOrigin", {0, 0, 0}, "The lowest corner of the periodic cell.")
         .when("Periodic", {1})
         .sets(MEMBER(cell.origin)),
     real("CellLengths", {0, 0, 0},
          "The periods of the cell along x, y and z. Along an axis with a period of 0, the cell is "
          "the bounding box of the inputs, or the cell of a periodic packing.")
         .when("Periodic", {1})
         .sets(MEMBER(cell.lengths))},
    "Periodic Cell"};

const SettingGroup kDrive{
    {choice("Drive", {"Mean Velocity", "Pressure Gradient"},
            "Which of the two means over the periodic cell is given. The solve finds the other.")
         .when("Periodic", {1})
         .sets(MEMBER(cell.drive)),
     real("MeanVelocity", {1, 0, 0}, "The mean velocity over the whole cell, solids included.")
         .when("Periodic", {1})
         .when("Drive", {0})
         .sets(MEMBER(cell.meanVelocity)),
     real("MeanPressureGradient", {-1, 0, 0},
          "The mean pressure gradient over the cell. The fluid flows against it.")
         .when("Periodic", {1})
         .inUnitOf("MeanPressureGradient")
         .when("Drive", {1})
         .sets(MEMBER(cell.meanPressureGradient))},
    "Flow Through the Cell"};

const Setting kDuctHalfWidths =
    real("DuctHalfWidths", {1, 1}, "Half the width of the duct along y and along z.");
const Setting kPressureGradient =
    real("PressureGradient", {1}, "The drop in pressure per unit length of the duct, along x.");

const SettingGroup kBackground{
    {choice("BackgroundFlow", {"None", "Linear", "Duct"},
            "The flow that there would be without the bodies. Linear is a uniform flow, a shear or "
            "a strain. Duct is the pressure-driven flow in a rectangular duct around the x axis. "
            "The duct's walls act on a disturbance only if you add them as a fixed body.")
         .sets(MEMBER(fluid.background.kind), kStored),
     real("BackgroundVelocity", {0, 0, 0}, "The velocity U in the linear flow u = U + G x.")
         .when("BackgroundFlow", {1})
         .sets(MEMBER(fluid.background.velocity), kStored),
     real("BackgroundGradient", {0, 0, 0, 0, 0, 0, 0, 0, 0},
          "The gradient G in the linear flow u = U + G x, row by row. Its trace must be 0.")
         .when("BackgroundFlow", {1})
         .sets(MEMBER(fluid.background.gradient), kStored),
     Setting(kDuctHalfWidths)
         .when("BackgroundFlow", {2})
         .sets(MEMBER(fluid.background.ductHalfWidths), kStored),
     Setting(kPressureGradient)
         .inUnitOf("PressureGradient")
         .when("BackgroundFlow", {2})
         .sets(MEMBER(fluid.background.pressureGradient), kStored)},
    "Background Flow"};

// ---- Accuracy and numerics

const Setting kEstimateError =
    flag("EstimateError", true,
         "Whether to estimate the errors of each body's loads and motion, and to give the residual "
         "on each triangle. A relative error estimate above 2% gives a warning.")
        .sets(MEMBER(solve.estimateError));

const SettingGroup kAccuracy{
    {kEstimateError,
     optional("TargetAccuracy", 1,
              "The discretization is refined until every body's relative error estimate is below "
              "this target: 0.01 is 1%. A target of 0 solves on the mesh as it is.",
              "it is 0.01 for the Automatic method with an error estimate, and otherwise 0")
         .sets(MEMBER(solve.targetAccuracy)),
     integer("MaximumTriangles", {100000},
             "The number of triangles at which refinement stops, with a warning that says what "
             "accuracy was reached.")
         .shown(kAdvanced)
         .sets(MEMBER(solve.maximumTriangles))},
    "Accuracy"};

constexpr const char* kToleranceHelp =
    "The relative error allowed in quadrature, fast summation and iteration, from 0.1 down to "
    "1e-12. The discretization error of the mesh adds to it.";

const Setting kTolerance = real("Tolerance", {1e-6}, kToleranceHelp).shown(kAdvanced);
const Setting kSolveTolerance =
    optional("Tolerance", 1, kToleranceHelp,
             "it follows `TargetAccuracy`, and is 1e-6 if there is no target")
        .shown(kAdvanced)
        .sets(MEMBER(solve.tolerance));

const Setting kNamedMethod =
    choice(
        "Method", {"Linear", "Constant", "Points", "Quadrature", "Flat", "Curved"},
        "The boundary elements. Linear integrates a linear force density exactly on each triangle. "
        "Flat does so too, and turns the density's normal part with each facet, so that it can "
        "hold a pressure. Curved has polynomials of high degree on curved elements. The other "
        "methods are for comparison: Constant has one density on each triangle, Points has "
        "classical regularized Stokeslets, and Quadrature has constant elements with Gauss rules.")
        .numbered({0, 1, 2, 3, 4, 6})
        .shown(kAdvanced)
        .sets(MEMBER(solve.method));

const Setting kDegree = integer("Degree", {0},
                                "The polynomial degree of the force density on each curved "
                                "element, from 2 to 8. With 0, it is chosen element by element for "
                                "a `TargetAccuracy`, and otherwise from the number of elements.")
                            .within(0, 8)
                            .when("Method", {6, 5})
                            .shown(kAdvanced)
                            .sets(MEMBER(solve.degree));

const SettingGroup kNumerics{
    {kSolveTolerance,
     choice(
         "Method", {"Automatic", "Linear", "Constant", "Points", "Quadrature", "Flat", "Curved"},
         "The boundary elements. Flat takes the triangles as given, with a force density that can "
         "hold a pressure. Curved takes curved elements of high order, for many digits. Automatic "
         "solves as Curved does if the input has curved cells or if that meets `TargetAccuracy` "
         "sooner, and otherwise as Flat does; its result is always on triangles. Linear is the "
         "method of Ferranti and Cortez, whose walls leak where the pressure is high, as in pipes "
         "and gaps. Constant, Points and Quadrature are the methods with which they compare it.")
         .numbered({5, 0, 1, 2, 3, 4, 6})
         .shown(kAdvanced)
         .sets(MEMBER(solve.method)),
     kDegree,
     choice("Solver", {"Automatic", "Direct", "Iterative"},
            "The solver of the linear system. Automatic takes the quickest solver that fits in "
            "memory. Direct factors the dense matrix. Iterative runs GMRES.")
         .shown(kAdvanced)
         .sets(MEMBER(solve.solver))},
    "Numerics"};

// ---- The kinds of solve

const Setting kRepeatPeriod =
    flag("RepeatPeriod", false,
         "Whether an input that changes in time is one period, which repeats. The input may end on "
         "its first shape, or one time step before that.");

const SettingGroup kInstant{
    {real("Time", {0}, "The time at which strokes are solved, counted from their first shape.")
         .onlyIn(kPython),
     optional("InputTimeScale", 1,
              "The factor on the times of an input that changes its shape. That change adds to the "
              "body's motion. In ParaView, a factor of 0 makes each time step a separate shape.",
              "it is 1, except that ParaView takes 0 if the body is not free and something else "
              "drives the flow")
         .shown(kAdvanced),
     Setting(kRepeatPeriod).onlyIn(kPython)}};

const SettingGroup kTime{
    {real("EndTime", {1}, "The time at which the run ends. It starts at time 0.")
         .sets(MEMBER(timing.endTime)),
     integer("NumberOfFrames", {51},
             "The number of evenly spaced times in the result, including both ends. It does not "
             "affect the accuracy.")
         .sets(MEMBER(timing.frames)),
     real("MinimumGap", {0},
          "Contact forces keep free bodies this far from each other and from walls, as roughness "
          "would. With a gap of 0, the run stops where they meet.")
         .sets(MEMBER(timing.minimumGap)),
     path("RunFile",
          "The file to which each step is saved. If it already holds the same run, that run is "
          "read and continued, for example to a later `EndTime`.")
         .sets(MEMBER(timing.runFile)),
     kRepeatPeriod,
     real("InputTimeScale", {1},
          "The factor on the times of the inputs. For a file series, whose times are 0, 1, 2 and "
          "so on, it is the time between two files."),
     real("StepTolerance", {1e-5},
          "The error allowed in one time step, in each free body's position relative to its size "
          "and in its angle.")
         .shown(kAdvanced)
         .sets(MEMBER(timing.stepTolerance)),
     integer("MaximumSteps", {10000}, "The number of steps at which the run stops, with a warning.")
         .shown(kAdvanced)
         .sets(MEMBER(timing.maximumSteps))},
    "Time"};

const SettingGroup kForces{
    {array("ForceDensity", "vectors", 1,
           "The array of the force per unit area. A cell array is averaged to the points.",
           "ForceDensity")
         .onlyIn(kParaView),
     choice("Meaning", {"Force On Fluid", "Traction On Body"},
            "Whether the force density is what the surface exerts on the fluid, or what the fluid "
            "exerts on the body, which has the opposite sign.")}};

const SettingGroup kForwardNumerics{{kEstimateError, kSolveTolerance, kNamedMethod, kDegree}};

const SettingGroup kDiffusion{
    {real("Temperature", {293.15}, "The absolute temperature, for the diffusion coefficients."),
     real("BoltzmannConstant", {1.380649e-23},
          "Boltzmann's constant, in joules per kelvin if there is a `LengthUnit`. Otherwise give "
          "it in your own units: with micrometres and piconewtons it is 1.380649e-5.")
         .shown(kAdvanced)},
    "Diffusion"};

const SettingGroup kPorousMedium{
    {kLengthUnit,
     real("Viscosity", {1}, "The dynamic viscosity, on which the permeability does not depend.")
         .shown(kNever)
         .onlyIn(kParaView),
     Setting(kPeriodic).byDefault({1}).shown(kNever).onlyIn(kParaView)}};

// ---- Evaluating a solved flow

const SettingGroup kFrame{
    {choice("Frame", {"Lab", "Body"},
            "Whether velocities are given in the laboratory frame, or in the frame of a body that "
            "translates and rotates.")
         .onlyIn(kParaView),
     integer("FrameBody", {0}, "The number of the body in whose frame velocities are given.")
         .ifNotGiven("they are given in the laboratory frame")
         .when("Frame", {1})}};

const SettingGroup kFieldTolerance{{kTolerance}};

const SettingGroup kSamples{
    {flag("ComputePressure", true, "Whether to compute the pressure."),
     flag("ComputeGradient", false,
          "Whether to compute the velocity gradient, the vorticity and the strain rate.")}};

const SettingGroup kGrid{
    {choice("GridType", {"Plane", "Box"}, "Whether the grid is a square slice or a volume."),
     integer("Resolution", {0},
             "The number of points along the longest side. With 0, it is 128 for a plane and 32 "
             "for a box."),
     real("Width", {1}, "The side of the square.").when("GridType", {0}).inWidget("", "width")}};

const SettingGroup kGridPlane{{real("Origin", {0, 0, 0}, "The centre of the square.")
                                   .when("GridType", {0})
                                   .inWidget("Origin", "center"),
                               real("Normal", {0, 0, 1}, "The normal of the plane.")
                                   .when("GridType", {0})
                                   .inWidget("Normal")},
                              "Plane",
                              "InteractivePlane"};

const SettingGroup kGridBox{
    {real("BoxPosition", {0, 0, 0}, "The first corner of the box.")
         .when("GridType", {1})
         .inWidget("Position", "corner"),
     real("BoxRotation", {0, 0, 0},
          "The rotation of the box about its first corner, in degrees: about y, then x, then z.")
         .when("GridType", {1})
         .inWidget("Rotation"),
     real("BoxLengths", {1, 1, 1}, "The lengths of the box's sides.")
         .when("GridType", {1})
         .inWidget("Scale", "lengths")},
    "Box",
    "InteractiveBox"};

const SettingGroup kSeeds{{choice("SeedType", {"Sphere", "Line", "Inlets"},
                                  "Where the seeds lie. For a channel the default is Inlets, where "
                                  "each seed stands for an equal part of the flow rate.")
                               .inWidget("", "seed type")
                               .onlyIn(kParaView),
                           integer("NumberOfSeeds", {60}, "The number of evenly spread seeds.")}};

const SettingGroup kSeedSphere{{real("Center", {0, 0, 0}, "The centre of the sphere of seeds.")
                                    .when("SeedType", {0})
                                    .onlyIn(kParaView)
                                    .inWidget("Center", "seeds"),
                                real("Radius", {1}, "The radius of the sphere of seeds.")
                                    .when("SeedType", {0})
                                    .onlyIn(kParaView)
                                    .inWidget("Radius", "radius")},
                               "Sphere",
                               "InteractiveSphere"};

const SettingGroup kSeedLine{{real("Point1", {0, 0, 0}, "The start of the line of seeds.")
                                  .when("SeedType", {1})
                                  .onlyIn(kParaView)
                                  .inWidget("Point1WorldPosition", "start"),
                              real("Point2", {0, 1, 0}, "The end of the line of seeds.")
                                  .when("SeedType", {1})
                                  .onlyIn(kParaView)
                                  .inWidget("Point2WorldPosition", "end")},
                             "Line",
                             "InteractiveLine"};

const SettingGroup kTracing{
    {choice("Direction", {"Both", "Forward", "Backward"},
            "The direction in which the flow is followed from each seed.")
         .sets(MEMBER(tracing.direction)),
     real("MaximumLength", {0},
          "The greatest length of a streamline in each direction. With 0, it is twice the size of "
          "the box around the surface and the seeds.")
         .sets(MEMBER(tracing.maximumLength)),
     integer("MaximumSteps", {10000}, "The greatest number of steps in each direction.")
         .shown(kAdvanced)
         .sets(MEMBER(tracing.maximumSteps)),
     kTolerance}};

const SettingGroup kArrows{
    {real("Length", {1.2}, "The length of the longest arrow, in radii of the largest body.")}};
const SettingGroup kTiles{
    {integer("Counts", {3, 3, 3}, "The number of periodic cells along x, y and z.")}};
const SettingGroup kHistory{
    {integer("BodyId", {0}, "The number of the body whose rows are kept.")}};

// ---- Meshes

const SettingGroup kFiles{
    {list(path("FileName",
               "The file to read, or a series of files for the times 0, 1, 2 and so on."))
         .shown(kNever)
         .onlyIn(kParaView)}};

const Setting kCenter = real("Center", {0, 0, 0}, "The position of the centre.");
const Setting kFrequency =
    integer("Frequency", {8},
            "The number of parts into which each edge of an icosahedron is cut. The mesh has 20 "
            "times the square of this number in triangles.");
const Setting kEndGrading =
    real("Grading", {0},
         "A grading of 0 gives triangles of about equal area. A grading of 1 makes the sharp ends "
         "finer, and one of up to 3 does so more strongly.");
constexpr const char* kGridSpacingHelp = "The greatest mean side of the grid's rectangles.";

const SettingGroup kSphere{{real("Radius", {1}, "The radius of the sphere."), kCenter, kFrequency}};

const SettingGroup kEllipsoid{
    {real("Radii", {1, 1, 3}, "The radii along x, y and z."), kCenter, kFrequency, kEndGrading}};

const SettingGroup kBox{
    {real("Lengths", {1, 1, 1}, "The lengths of the sides along x, y and z."), kCenter,
     real("EdgeLength", {0.1}, kGridSpacingHelp),
     real("Grading", {0},
          "A grading of 0 gives a uniform grid. A grading of 1 refines it toward the edges, where "
          "the traction is singular, and one of up to 3 does so more strongly.")}};

const SettingGroup kDuct{{real("HalfWidths", {1, 1}, "Half the width along y and along z."),
                          real("Length", {5}, "The length of the duct along x."),
                          real("EdgeLength", {0.2}, kGridSpacingHelp)}};

const SettingGroup kPipe{
    {real("Radius", {1}, "The radius of the pipe."),
     real("Length", {10}, "The length of the pipe along x."),
     real("EdgeLength", {0},
          "The greatest side of the grid's rectangles. With 0, it is a quarter of the radius. "
          "There are always at least 18 rectangles around the pipe.")}};

const SettingGroup kHelix{
    {real("Radius", {0.5}, "The radius of the centreline. A radius of 0 gives a straight rod.")
         .sets(MEMBER(helix.radius)),
     real("Pitch", {2}, "The rise in one turn. It is negative for a left-handed helix.")
         .sets(MEMBER(helix.pitch)),
     real("Turns", {2}, "The number of turns.").sets(MEMBER(helix.turns)),
     real("TubeRadius", {0.08}, "The radius of the tube.").sets(MEMBER(helix.thickness)),
     integer("PointsRound", {8},
             "The number of points on each ring of the tube. It also sets the rings' spacing.")
         .sets(MEMBER(helix.pointsRound)),
     real("Start", {0, 0, 0}, "The point at which the axis of the helix starts.")}};

const SettingGroup kRemesh{
    {real("EdgeLength", {0},
          "The edge length on flat parts. Tight curves get edges down to a tenth of it. With 0, it "
          "is the length at which 2,000 triangles cover the whole area.")
         .sets(MEMBER(remesh.edgeLength)),
     real("FeatureAngle", {30},
          "Facets that meet at more than this many degrees make a sharp edge. With 0, the mesh is "
          "a polyhedron.")
         .sets(MEMBER(remesh.featureAngle)),
     real("Grading", {1},
          "Edges along a sharp edge or a rim are shorter by the factor 1 + 2 × `Grading`. A "
          "grading of 0 gives a uniform mesh.")
         .sets(MEMBER(remesh.grading))}};

const Setting kModes =
    list(real("Modes", {1.5},
              "The amplitudes B1, B2, … of the squirming modes. The swimming speed is 2 B1 / 3. B2 "
              "sets the stresslet: it is positive for a puller, and negative for a pusher."))
        .sets(MEMBER(exact.squirmer.modes));
const Setting kSwimmingAxis =
    real("Axis", {0, 0, 1}, "The direction of swimming.").sets(MEMBER(exact.squirmer.axis));

const SettingGroup kSquirmer{{kModes, kSwimmingAxis}};

const SettingGroup kPorts{
    {list(real("Pressures", {},
               "Pairs of a port's number and its pressure. A port that is given nothing has "
               "pressure 0. With no pressures and no flow rates, port 0 has pressure 1.")),
     list(real("FlowRates", {},
               "Pairs of a port's number and its flow rate, which is positive into the channel.")),
     list(real("PortPoints", {},
               "The x, y and z of a point for each port. The port is the flat face or the open end "
               "that is nearest to its point.")),
     array("PortArray", "labels", 0,
           "The cell array to which `PortLabels` refers. If none is chosen, the labels are the "
           "numbers of the input's blocks, physical groups or STL solids.")
         .byDefault({1}),
     list(real("PortLabels", {}, "For each port, the value that `PortArray` has on its cells.")),
     text("PortNames", 0, "For each port, the name of its block, physical group or STL solid.")}};

const SettingGroup kCopies{
    {array("Orientation", "turns", 0,
           "An array with a quaternion (w, x, y, z) for each copy, or with the direction into "
           "which `Axis` is rotated."),
     real("Axis", {0, 0, 1},
          "The direction in the input to which an `Orientation` of three components refers."),
     array("Scale", "scalars", 1, "An array with the size of each copy, relative to the input."),
     array("Force", "vectors", 2,
           "An array with a force on each copy, which adds to a free body's `AppliedForce`."),
     array("Torque", "vectors", 3,
           "An array with a torque on each copy, which adds to a free body's `AppliedTorque`."),
     array("Density", "scalars", 4,
           "An array with the density of each copy, which replaces that of the solve. It acts with "
           "`Gravity`.")}};

const SettingGroup kPacking{
    {integer("NumberOfBodies", {100}, "The number of copies.").sets(MEMBER(packing.bodies)),
     real("VolumeFraction", {0.1},
          "The volume of the bodies over that of the region which holds their centres. It sets the "
          "size of that region. The bodies are placed one by one, which reaches about 0.3. Spheres "
          "in a periodic cell are pushed apart instead, which reaches 0.6 with a small `Gap`.")
         .sets(MEMBER(packing.volumeFraction)),
     real("Gap", {0.2},
          "The least gap between two meshes, over the radius of a ball with the input's volume.")
         .sets(MEMBER(packing.gap)),
     real("SizeSpread", {0},
          "The copies' sizes are uniformly distributed from 1 − `SizeSpread` to 1 + `SizeSpread` "
          "times that of the input.")
         .sets(MEMBER(packing.sizeSpread)),
     flag("RandomOrientation", true, "Whether each copy is rotated at random.")
         .sets(MEMBER(packing.turns)),
     choice("Region", {"Cube", "Ball", "Periodic Cell"},
            "The shape of the region. In a periodic cell the bodies also keep clear of each "
            "other's images, and a periodic solve finds that cell by itself.")
         .sets(MEMBER(packing.region)),
     Setting(kCenter).sets(MEMBER(packing.center)),
     integer("Seed", {0}, "The seed of the random numbers. One seed always gives the same packing.")
         .sets(MEMBER(packing.seed))}};

// ---- Exact solutions, and the cases of Ferranti and Cortez's paper

const std::vector<std::string> kExactFlows{"Translating Sphere", "Rotating Sphere",
                                           "Rotating Spheroid", "Squirmer", "Duct"};
const std::vector<int> kExactBodies{0, 1, 2, 3};

const SettingGroup kExactFlow{
    {choice("Reference", kExactFlows, "The exact flow. Its parameters start as the paper's.")
         .sets(MEMBER(exact.kind))}};

const SettingGroup kComparison{
    {array("VelocityArray", "vectors", 0, "The velocity array to check.", "Velocity"),
     withChoice(kExactFlow.rows[0], "Array"),
     array("ReferenceArray", "vectors", 1, "The array to compare with.", "ExactVelocity")
         .when("Reference", {5})}};

const SettingGroup kExactParameters{
    {Setting(kCenter).when("Reference", kExactBodies).sets(MEMBER(exact.center)),
     real("Radius", {1}, "The radius of the sphere, or that of the spheroid at its equator.")
         .when("Reference", kExactBodies)
         .sets(MEMBER(exact.radius)),
     real("PolarRadius", {3}, "The radius of the spheroid along its angular velocity.")
         .when("Reference", {2})
         .sets(MEMBER(exact.polarRadius)),
     real("Velocity", {1, 0, 0}, "The velocity of the sphere.")
         .when("Reference", {0})
         .sets(MEMBER(exact.velocity)),
     real("AngularVelocity", {0, 0, 1}, "The angular velocity of the body.")
         .when("Reference", {1, 2})
         .sets(MEMBER(exact.angularVelocity)),
     Setting(kModes).when("Reference", {3}), Setting(kSwimmingAxis).when("Reference", {3}),
     Setting(kDuctHalfWidths).when("Reference", {4}).sets(MEMBER(exact.ductHalfWidths)),
     Setting(kPressureGradient).when("Reference", {4}).sets(MEMBER(exact.pressureGradient)),
     real("Viscosity", {1}, "The dynamic viscosity of the fluid.").sets(MEMBER(exact.viscosity))}};

const SettingGroup kPaperCase{
    {choice("Reference", kExactFlows,
            "The test case. The duct's error is the leak through the front of the cube in it.")
         .sets(MEMBER(study.reference)),
     choice("Problem", {"Forward", "Inverse"},
            "Forward measures the root mean square error of the velocity that the exact force "
            "density induces. Inverse measures the relative error of the drag, the torque or the "
            "swimming speed.")
         .byDefault({1})
         .when("Reference", kExactBodies)
         .sets(MEMBER(study.problem)),
     Setting(kEndGrading).when("Reference", {2}).sets(MEMBER(study.grading))}};

const SettingGroup kOneMesh{
    {integer("Frequency", {8},
             "The frequency of the sphere's mesh, or the number of divisions of the cube's edge."),
     real("Regularization", {0}, "The regularization length ε.")}};

const SettingGroup kManyMeshes{
    {list(integer("Frequencies", {2, 3, 4, 6, 8},
                  "The frequencies of the sphere's meshes, or the numbers of divisions of the "
                  "cube's edge."))
         .sets(MEMBER(study.frequencies)),
     list(real("Regularizations", {0}, "The values of the regularization length ε."))
         .sets(MEMBER(study.regularizations)),
     flag("ComputeConditionNumber", false,
          "Whether to compute the condition number of the matrix, with and without its null space. "
          "It is slow above 1,000 triangles.")
         .shown(kAdvanced)
         .sets(MEMBER(study.conditionNumbers))}};

const SettingGroup kPaperNumerics{{Setting(kNamedMethod).sets(MEMBER(study.method)),
                                   Setting(kDegree).sets(MEMBER(study.degree)),
                                   Setting(kTolerance).sets(MEMBER(study.tolerance))}};

// ---- The groups of each task

const std::map<std::string, std::vector<const SettingGroup*>> kTasks{
    {"Solve",
     {&kMotion, &kInstant, &kBodies, &kFluid, &kWall, &kCell, &kDrive, &kBackground, &kAccuracy,
      &kNumerics}},
    {"Trajectory",
     {&kTime, &kMotion, &kBodies, &kFluid, &kWall, &kCell, &kDrive, &kBackground, &kAccuracy,
      &kNumerics}},
    {"Forward",
     {&kForces, &kBodies, &kFluid, &kWall, &kCell, &kDrive, &kBackground, &kForwardNumerics}},
    {"Resistance", {&kBodies, &kFluid, &kWall, &kCell, &kDiffusion, &kAccuracy, &kNumerics}},
    {"Permeability", {&kPorousMedium, &kCell, &kBodies, &kAccuracy, &kNumerics}},
    {"Body", {&kMotion, &kBodies, &kBodyName}},
    {"Channel", {&kPorts}},
    {"FlowField", {&kFrame, &kSamples, &kFieldTolerance}},
    {"FlowGrid", {&kGrid, &kGridPlane, &kGridBox, &kFrame, &kSamples, &kFieldTolerance}},
    {"Streamlines", {&kSeeds, &kSeedSphere, &kSeedLine, &kFrame, &kTracing}},
    {"StreamlinesFromSeeds", {&kFrame, &kTracing}},
    {"Flux", {&kFrame, &kFieldTolerance}},
    {"LoadArrows", {&kArrows}},
    {"Tile", {&kTiles}},
    {"History", {&kHistory}},
    {"Sphere", {&kSphere}},
    {"Ellipsoid", {&kEllipsoid}},
    {"Box", {&kBox}},
    {"Duct", {&kDuct}},
    {"Pipe", {&kPipe}},
    {"Helix", {&kHelix}},
    {"Remesh", {&kRemesh}},
    {"Squirmer", {&kSquirmer}},
    {"Copies", {&kCopies}},
    {"Packing", {&kPacking}},
    {"ExactSolution", {&kExactFlow, &kExactParameters}},
    {"Error", {&kComparison, &kExactParameters}},
    {"Case", {&kPaperCase, &kOneMesh, &kPaperNumerics}},
    {"Convergence", {&kPaperCase, &kManyMeshes, &kPaperNumerics}},
    {"Cell", {}},
    {"Wall", {}},
    {"GmshReader", {&kFiles}},
    {"OffReader", {&kFiles}}};

}  // namespace
}  // namespace table

const std::map<std::string, std::vector<const SettingGroup*>>& settingTable() {
  return table::kTasks;
}

}  // namespace stokeslet
