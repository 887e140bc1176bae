#include "xml/proxy_table.h"

namespace stokeslet {
namespace {

using DataType = Proxy::DataType;

const Proxy::ArrayDomain kAnyVectors{"vectors", "any", "3", "Vectors"};
const Proxy::Input kSurfaces{"Input",
                             "One or more surfaces. Each input, or each block of one, is a body. "
                             "It needs an array only if you choose one below.",
                             {kAnyVectors},
                             true};
const Proxy::Input kSolved{"Input",
                           "A solved surface: the first output of Stokes Solve or Stokes Forward."};
constexpr const char* kAnyPoints = "Any dataset that has points.";

const Proxy::Output kPolyData{DataType::PolyData};
const Proxy::Output kLikeInput{DataType::LikeInput};
const Proxy::Output kSolvedSurface{DataType::SolvedSurface, "Surface"};
const Proxy::Output kBodyTable{DataType::Table, "Bodies", "None"};

constexpr const char* kKeepsInputVisible = R"(<Visibility replace_input="0"/>)";

constexpr const char* kTimeSteps = R"(
  <DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
      repeatable="1">
    <TimeStepsInformationHelper/>
    <Documentation>The times of the output.</Documentation>
  </DoubleVectorProperty>)";

constexpr const char* kPhysicalGroups = R"(
  <StringVectorProperty name="Groups" label="Groups" command="GetGroupSelection"
      si_class="vtkSIDataArraySelectionProperty" number_of_elements="0" repeat_command="1"
      number_of_elements_per_command="2" element_types="2 0" information_property="GroupsInfo">
    <ArraySelectionDomain name="array_list">
      <RequiredProperties><Property name="GroupsInfo" function="ArrayList"/></RequiredProperties>
    </ArraySelectionDomain>
    <Documentation>
      The physical groups to read. With all of them, cells that are in no group are read too.
    </Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="GroupsInfo" label="Groups Info" command="GetGroupSelection"
      si_class="vtkSIDataArraySelectionProperty" information_only="1"
      number_of_elements_per_command="2">
    <Documentation>The physical groups that the file has.</Documentation>
  </StringVectorProperty>)";

const std::vector<Proxy> kProxies{
    {"Solve",
     "Solve for the tractions and loads on moving bodies.",
     "Solves Stokes flow around one or more surfaces, all together. The first output is the solved "
     "surface, with Traction, ShearStress, NormalStress, Velocity and ForceDensity. The flow "
     "filters take it as their input. The second output is a table of Force, Torque, motion, Power "
     "and Stresslet, with a row for each body. The third has a row for each port of a channel. "
     "Inputs that come from Stokes Body keep their own motion.",
     {kSurfaces},
     {kSolvedSurface, kBodyTable, {DataType::Table, "Ports", "None"}}},
    {"Trajectory",
     "Follow bodies as they swim, sink or tumble.",
     "Moves free and prescribed bodies in time. Press Play to see them. The outputs are the solved "
     "surface at each time, a table of all times, the paths, and the contacts. A slip velocity "
     "rotates with its body, and applied loads stay fixed in the laboratory frame. An input that "
     "changes its shape in time swims by that change.",
     {kSurfaces},
     {kSolvedSurface, kBodyTable, {DataType::PolyData, "Paths"}, {DataType::PolyData, "Contacts"}},
     "",
     kTimeSteps},
    {"Forward",
     "Compute velocities from given forces.",
     "Computes the velocity that a given force density induces on its own surface. The outputs are "
     "those of Stokes Solve.",
     {kSurfaces},
     {kSolvedSurface, kBodyTable}},
    {"Resistance",
     "Resistance, mobility and diffusion of rigid bodies.",
     "The first output has a row for each body, with the other bodies fixed: its 6 x 6 Resistance "
     "and Mobility about its Center, and its hydrodynamic radius, diffusion coefficients and "
     "intrinsic viscosity. The second output is the whole matrix of all the bodies. (Force, "
     "Torque) = -Resistance (U, Omega).",
     {kSurfaces},
     {kBodyTable, {DataType::Table, "Matrix", "None"}}},
    {"Permeability",
     "The permeability and porosity of a periodic cell.",
     "Fixes the surfaces in a box that repeats along x, y and z. The first output is one row, with "
     "the tensor Permeability, the Porosity and an ErrorEstimate. Mean velocity = -Permeability x "
     "mean pressure gradient / viscosity. The second output is the outline of the cell.",
     {kSurfaces},
     {{DataType::Table, "Permeability", "None"}, {DataType::PolyData, "Cell"}},
     kKeepsInputVisible},

    {"Body",
     "Give a surface its own motion.",
     "Marks a surface with a motion, which it carries into Stokes Solve. Use one for each body "
     "that moves differently, and select them all as the inputs of one solve. Where Gravity, "
     "Density, Fluid Density, Geometry or Feature Angle is left at its default, the solve's value "
     "applies.",
     {{"Input",
       "A surface. Each block of a composite input gets this motion. It needs an array only if you "
       "choose one below.",
       {kAnyVectors}}},
     {kLikeInput}},
    {"Channel",
     "Make a surface a channel, with pressures or flow rates at its ports.",
     "Finds the ports of a pipe, a vessel or a chip, closes them, and carries their pressures and "
     "flow rates into Stokes Solve. The ports are the surface's open ends, numbered by x, then y, "
     "then z, unless points, labels or names pick them. The second output says where each port is.",
     {{"Input",
       "The channel's wall, or a solid model of its fluid. All its blocks are joined.",
       {{"labels", "cell", "1", "Scalars"}}}},
     {{DataType::PolyData, "Surface"}, {DataType::Table, "Ports", "None"}}},
    {"Squirmer",
     "Add a squirmer's slip to a surface.",
     "Adds the point array Slip of Lighthill's squirmer to each connected piece. To make it swim, "
     "solve with Motion set to Free and Slip as the Surface Velocity.",
     {{"Input", "A sphere, or any closed surface."}},
     {kLikeInput}},
    {"Remesh",
     "A well-shaped triangle mesh of the same surface.",
     "Repairs a surface and meshes it again with nearly equilateral triangles, finer or coarser "
     "than its own. Sharp edges stay sharp, rounded parts follow their smooth shape and not their "
     "facets, and the arrays are carried over.",
     {{"Input", "Any surface, or a volume mesh for its boundary."}},
     {{DataType::Blocks}}},
    {"Copies",
     "Copy a surface to each point of a dataset.",
     "Makes many bodies from one. Each copy is rotated and scaled about the origin, and then moved "
     "so that the origin is at its point. Vector arrays, such as a slip velocity, rotate with it. "
     "A solve takes each copy as a body, and sets up their shape only once.",
     {{"Input", "One connected surface, around the origin."},
      {"Places",
       "Any dataset. Each of its points gets a copy.",
       {{"scalars", "point", "1"}, {"vectors", "point", "3"}, {"turns", "point", "3,4"}}}},
     {{DataType::Copies}}},
    {"Packing",
     "Scatter copies of a surface at random.",
     "Makes a suspension: copies of a surface at random positions, none of which touch. The second "
     "output has those positions, to which you can add arrays for Stokes Copies.",
     {{"Input", "One connected surface."}},
     {{DataType::Copies, "Copies"}, {DataType::PolyData, "Places"}}},

    {"FlowField",
     "The flow at the points of any dataset.",
     "Gives the probe with Velocity, Speed, Pressure and InsideBody at its points, and with the "
     "gradient if you ask for it. The flow is computed at each point, and is not interpolated.",
     {kSolved, {"Probe", kAnyPoints}},
     {kLikeInput},
     kKeepsInputVisible},
    {"FlowGrid",
     "The flow on a plane or in a box.",
     "Gives the arrays of Stokes Flow Field on a grid, which starts out fitted around the surface.",
     {kSolved},
     {{DataType::StructuredGrid}},
     kKeepsInputVisible},
    {"Streamlines",
     "Streamlines from seeds on a sphere, a line or the inlets.",
     "Follows the true flow adaptively, with no grid in between. The lines end on a body and do "
     "not enter it. They have Velocity, Speed and IntegrationTime. In a channel each line has its "
     "Inlet, Outlet and ResidenceTime.",
     {kSolved},
     {kPolyData},
     kKeepsInputVisible},
    {"StreamlinesFromSeeds",
     "Streamlines from the points of any dataset.",
     "Follows the true flow adaptively, with no grid in between. The lines end on a body and do "
     "not enter it. They have Velocity, Speed and IntegrationTime.",
     {kSolved, {"Seeds", kAnyPoints}},
     {kPolyData},
     kKeepsInputVisible},
    {"Flux",
     "The volume flux through any surface.",
     "Integrates the flow along the probe's normals, and splits its cells as needed. The first "
     "output is the probe with each cell's mean NormalVelocity. The second is a table: Flux, "
     "AbsoluteFlux, the BackgroundFlux that there would be without the bodies, and Leak, which is "
     "the absolute flux as a fraction of its value without the bodies.",
     {kSolved, {"Probe", "Any surface. Its winding gives the sign of the flux."}},
     {{DataType::LikeInput, "Probe"}, {DataType::Table, "Flux", "SpreadSheetView"}},
     kKeepsInputVisible},

    {"LoadArrows",
     "Arrows for each body's force and torque.",
     "Draws the loads of the fluid on each body, in line with its centre: the force with one head, "
     "and the torque with two. A torque counts as a force at the largest body's radius. Loads "
     "below 2% of the largest are left out. The loads are those of the mesh, and are never "
     "extrapolated.",
     {kSolved},
     {kPolyData},
     kKeepsInputVisible},
    {"Wall",
     "Draw the wall of a solve.",
     "Gives a square of the infinite wall under the bodies, or nothing if the solve had no wall.",
     {kSolved},
     {kPolyData},
     kKeepsInputVisible},
    {"Cell",
     "Draw the periodic cell of a solve.",
     "Gives the twelve edges of the periodic cell, or nothing if the solve had none.",
     {kSolved},
     {kPolyData},
     kKeepsInputVisible},
    {"Tile",
     "Repeat a periodic solve over several cells.",
     "Copies a solved surface into the periodic cells around its own, for display. Traction and "
     "NormalStress include the drop in pressure from cell to cell. The flow filters need no "
     "copies, since the flow continues across the faces: connect them to the solve itself.",
     {kSolved},
     {{DataType::Copies}}},
    {"History",
     "One body's loads and motion against time.",
     "Takes one body's rows from the table of a Stokes Trajectory, so that a chart can draw them.",
     {{"Input", "The second output of Stokes Trajectory.", {}, false, "vtkTable"}},
     {{DataType::Table, "", "XYChartView"}}},

    {"ExactSolution",
     "Add an exact flow to any dataset.",
     "Adds ExactVelocity at each point. ExactTraction and ExactForceDensity are the values on the "
     "body where the ray from its centre through the point meets it, or on the duct's nearest "
     "wall.",
     {{"Input", kAnyPoints}},
     {kLikeInput}},
    {"Error",
     "Compare a velocity with an exact one.",
     "Adds ExactVelocity, Error and RelativeError at each point, and the field data L2Error (the "
     "root mean square over the points) and MaxError. Exact flows are in the laboratory frame. "
     "With the Reference Array, the velocity is compared with another array.",
     {{"Input",
       "Any dataset with a velocity at its points.",
       {{"vectors", "point", "3", "Vectors"}}}},
     {kLikeInput}},
    {"Case",
     "The error fields of one of the paper's cases.",
     "Solves a case whose flow is known, and gives the Error and RelativeError of the velocity on "
     "the surface and on a slice. The third output has two points of a convergence chart: those of "
     "a mesh half as fine and of this mesh. The fourth has this mesh's point alone, with an "
     "epsilon of at least 1e-5 for logarithmic axes. The error explorer in the Stokes panel drives "
     "this source.",
     {},
     {{DataType::PolyData, "Surface"},
      {DataType::PolyData, "Slice"},
      {DataType::Table, "Points", "None"},
      {DataType::Table, "Mark", "None"}}},
    {"Convergence",
     "Error against mesh size for one of the paper's cases.",
     "The first output has a row for each mesh and regularization, with h, Error and the Order of "
     "convergence. The second has a row for each mesh and a column for each regularization, to "
     "plot as curves.",
     {},
     {{DataType::Table, "Runs", "SpreadSheetView"}, {DataType::Table, "Curves", "XYChartView"}}},

    {"Sphere", "An evenly meshed sphere.",
     "An icosahedron, divided evenly and projected on a sphere, in double precision."},
    {"Ellipsoid", "An ellipsoid, meshed evenly or graded.",
     "The mesh of Stokes Sphere, stretched along the axes."},
    {"Box", "A box, meshed evenly or graded.",
     "A box with a grid on each face, and two triangles in each rectangle of the grid."},
    {"Duct", "The walls of a rectangular duct.",
     "Four walls around the x axis, with open ends, to go with the Duct background flow. They are "
     "the paper's short open tube, around which fluid passes too. For a long duct, apply Stokes "
     "Channel to them."},
    {"Pipe", "The wall of a circular pipe.",
     "A circular tube along the x axis from 0, with open ends, to go with Stokes Channel."},
    {"Helix", "A helical tube, such as a flagellum.",
     "A closed tube around a helix that rises along the z axis."},

    {"GmshReader",
     "Read a Gmsh mesh.",
     "Reads a Gmsh mesh of version 1, 2.2, 4.0 or 4.1, as text or binary, with its physical groups "
     "and its data on nodes and elements.",
     {},
     {{DataType::UnstructuredGrid}},
     R"(<ReaderFactory extensions="msh MSH Msh" file_description="Gmsh mesh"/>)",
     std::string(kTimeSteps) + kPhysicalGroups},
    {"OffReader",
     "Read an OFF mesh.",
     "Reads the points and faces of a text file in the Object File Format, and skips its colours "
     "and normals.",
     {},
     {kPolyData},
     R"(<ReaderFactory extensions="off OFF Off" file_description="OFF mesh"/>)",
     kTimeSteps}};

}  // namespace

const std::vector<Proxy>& proxyTable() { return kProxies; }

}  // namespace stokeslet
