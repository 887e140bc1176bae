// Writes ParaView's server manager XML from the tables of proxies and settings.
//
// Usage: write_xml OUTPUT ICON_FOLDER
#include <array>
#include <fstream>
#include <sstream>

#include "base/units.h"
#include "frontend/settings.h"
#include "xml/proxy_table.h"

namespace stokeslet {
namespace {

using Type = Setting::Type;
using std::string;

// An attribute with a space before it, or nothing if the value is empty.
string attribute(const string& name, const string& value) {
  return value.empty() ? "" : ' ' + name + "=\"" + value + '"';
}

string element(const string& tag, const string& attributes, const string& content = "") {
  return '<' + tag + attributes + (content.empty() ? "/>\n" : ">" + content + "</" + tag + ">\n");
}

string hintsOf(const string& content) {
  return content.empty() ? "" : element("Hints", "", content);
}

template <class Number>
string joined(const std::vector<Number>& numbers) {
  std::ostringstream text;
  text.precision(15);
  for (const Number number : numbers) text << (text.tellp() > 0 ? " " : "") << number;
  return text.str();
}

// "FluidDensity" is labelled "Fluid Density".
string labelOf(const string& name) {
  string label;
  for (const char c : name)
    label += (c >= 'A' && c <= 'Z' && !label.empty() ? " " : "") + string{c};
  return label;
}

string named(const string& name) {
  return attribute("name", name) + attribute("label", labelOf(name));
}

// Spells the names of settings, which are in backquotes, as their labels.
string documentation(const string& help, const string& attributes = "") {
  std::istringstream parts(help);
  string text;
  bool isName = false;
  for (string part; std::getline(parts, part, '`'); isName = !isName)
    text += isName ? labelOf(part) : part;
  return element("Documentation", attributes, text);
}

string requiredInput(const string& name = "Input") {
  return element("RequiredProperties", "",
                 element("Property", attribute("name", name) + R"( function="Input")"));
}

string decorators(const Setting& row) {
  string text;
  for (const auto& [setting, values] : row.conditions) {
    text +=
        element("PropertyWidgetDecorator",
                R"( type="GenericDecorator" mode="visibility")" + attribute("property", setting) +
                    attribute(values.size() > 1 ? "values" : "value", joined(values)));
  }
  return text;
}

// The parts of a property's XML that depend on its type.
struct Property {
  // Uses one of the plugin's classes on the client, and still ParaView's on the server.
  void useOwnClass(const string& ownTag) {
    attributes += attribute("si_class", "vtkSI" + tag);
    tag = ownTag;
  }

  string tag;
  string attributes;
  string domain;
  string hints;
};

// The attributes that pass a value to `vtkStokesAlgorithm`, whose setters take the setting's name.
string commandOf(const Setting& row, const string& setter, bool isList) {
  const std::vector<double>& numbers = row.defaultValue.numbers;
  return attribute("initial_string", row.name) +
         (isList ? attribute("command", setter + "At") +
                       R"( set_number_command="SetSize" repeat_command="1" use_index="1")" +
                       R"( number_of_elements_per_command="1")"
                 : attribute("command", setter)) +
         attribute("number_of_elements",
                   std::to_string(isList ? static_cast<int>(numbers.size()) : row.size)) +
         attribute("default_values", joined(numbers));
}

Property arrayProperty(const Setting& row, const Proxy& proxy) {
  const bool mayBeNone = row.defaultValue.texts.empty();
  for (const Proxy::Input& input : proxy.inputs) {
    for (const Proxy::ArrayDomain& domain : input.arrays) {
      if (domain.name != row.arrayDomain) continue;
      const string defaults = std::to_string(row.arrayIndex) + ';' +
                              std::to_string(&input - proxy.inputs.data()) + ";0;" +
                              joined(row.defaultValue.numbers) + ';' +
                              (mayBeNone ? "None" : row.defaultValue.texts[0]);
      return {"StringVectorProperty",
              R"( command="SetInputArrayToProcess" number_of_elements="5")"
              R"( element_types="0 0 0 0 2" default_values_delimiter=";")" +
                  attribute("default_values", defaults),
              element("ArrayListDomain",
                      R"( name="array_list")" + attribute("attribute_type", domain.attribute) +
                          attribute("input_domain_name", domain.name) +
                          attribute("none_string", mayBeNone ? "None" : ""),
                      requiredInput(input.name)),
              "<NoDefault/>"};
    }
  }
  throw std::logic_error(proxy.name + " has no input with the array domain of " + row.name);
}

Property textProperty(const Setting& row) {
  Property made{"StringVectorProperty", commandOf(row, "SetText", row.size == 0) +
                                            (row.size > 0 ? R"( default_values="")" : "")};
  if (row.type != Type::Path) return made;
  made.domain = R"(<FileListDomain name="files"/>)";
  if (row.size == 0) made.useOwnClass("StokesFilesProperty");
  if (row.size == 1) made.hints = "<AcceptAnyFile/>";
  return made;
}

Property numericProperty(const Setting& row) {
  const bool isReal = row.type == Type::Real;
  const bool isOptional = row.size > 0 && row.defaultValue.numbers.empty();
  Property made{isReal ? "DoubleVectorProperty" : "IntVectorProperty",
                commandOf(row, "SetNumbers", isOptional || row.size == 0)};
  string entries;
  for (const auto& [value, text] : row.choices)
    entries +=
        element("Entry", attribute("value", std::to_string(value)) + attribute("text", text));

  if (isOptional) {
    made.attributes += R"( panel_widget="stokes_optional")";
    made.hints = element("Optional", attribute("size", std::to_string(row.size)) +
                                         (row.bodyField.empty() ? R"( empty="Automatic")" : ""));
    if (row.size == 1) made.useOwnClass("StokesOptionalProperty");
  } else if (!row.fit.empty()) {
    made.useOwnClass(isReal ? "StokesFittedProperty" : "StokesFittedIntProperty");
    made.domain = isReal
                      ? element("StokesFitDomain", R"( name="fit")" + attribute("fit", row.fit),
                                requiredInput())
                      : element("StokesSeedDomain", R"( name="enum")", entries + requiredInput());
  } else if (!entries.empty()) {
    made.domain = element("EnumerationDomain", R"( name="enum")", entries);
  } else if (row.type == Type::Flag) {
    made.domain = R"(<BooleanDomain name="bool"/>)";
  } else if (!row.range.empty()) {
    made.domain = element(isReal ? "DoubleRangeDomain" : "IntRangeDomain",
                          R"( name="range")" + attribute("min", joined<double>({row.range[0]})) +
                              attribute("max", joined<double>({row.range[1]})));
    // ParaView would otherwise start the property at the middle of its range.
    if (isReal) made.hints = "<NoDefault/>";
  }
  return made;
}

string propertyOf(const Setting& row, const SettingGroup& group, const Proxy& proxy) {
  const Property made = row.type == Type::Array ? arrayProperty(row, proxy)
                        : row.isText()          ? textProperty(row)
                                                : numericProperty(row);
  string help = row.help;
  if (!row.quantity.empty())
    help += " With a Length Unit, it is in " + Units(LengthUnit::Metre).label(row.quantity) + '.';
  if (!row.otherwise.empty()) help += " By default, " + row.otherwise + '.';
  constexpr std::array<const char*, 3> kVisibilities{"", "advanced", "never"};
  // A 3D widget is shown or hidden as a whole.
  const string shown = group.widget.empty() ? decorators(row) : "";
  return element(
      made.tag,
      named(row.name) + made.attributes +
          attribute("panel_visibility", kVisibilities.at(static_cast<int>(row.visibility))),
      made.domain + hintsOf(made.hints + shown) + documentation(help));
}

string propertiesOf(const SettingGroup& group, const Proxy& proxy) {
  string text;
  string members;
  for (const Setting& row : group.rows) {
    if (row.frontEnds == Setting::FrontEnds::Python) continue;
    text += propertyOf(row, group, proxy);
    const string member =
        element("Property", attribute("function", row.role) + attribute("name", row.name));
    if (row.visibility == Setting::Visibility::Never) continue;
    // The editor of a list has no label, unless it is a group of its own.
    if (row.size == 0) {
      text += element("PropertyGroup", attribute("label", labelOf(row.name)), member);
    } else {
      members += member;
    }
  }
  if (group.label.empty()) return text;
  if (!group.widget.empty())
    members += R"(<Property function="Input" name="Input"/>)" + hintsOf(decorators(group.rows[0]));
  return text + element("PropertyGroup",
                        attribute("label", group.label) + attribute("panel_widget", group.widget),
                        members);
}

string inputOf(const Proxy::Input& input, int port) {
  string domains =
      R"(<ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/>)"
      "</ProxyGroupDomain>" +
      element("DataTypeDomain", R"( name="input_type")",
              element("DataType", attribute("value", input.type)));
  for (const Proxy::ArrayDomain& domain : input.arrays) {
    domains +=
        element("InputArrayDomain",
                attribute("name", domain.name) + attribute("attribute_type", domain.association) +
                    attribute("number_of_components", domain.components) + R"( optional="1")");
  }
  const string command =
      input.isRepeatable
          ? R"( command="AddInputConnection" clean_command="RemoveAllInputs" multiple_input="1")"
          : R"( command="SetInputConnection")" + attribute("port_index", std::to_string(port));
  return element("InputProperty", named(input.name) + command, domains + documentation(input.help));
}

string proxyOf(const Proxy& proxy, const string& iconFolder) {
  const string name = "Stokes" + proxy.name;
  string text = documentation(proxy.help, attribute("short_help", proxy.summary));
  int port = 0;
  for (const Proxy::Input& input : proxy.inputs) text += inputOf(input, port++);
  for (const SettingGroup* group : settingTable().at(proxy.name))
    text += propertiesOf(*group, proxy);
  text += proxy.properties + R"(
    <StringVectorProperty name="Failure" label="Failure" command="GetFailure" information_only="1"
        number_of_elements="1" panel_visibility="never">
      <SimpleStringInformationHelper/>
      <Documentation>The reason why the last run failed, or nothing if it did not.</Documentation>
    </StringVectorProperty>)";

  string hints = proxy.hints;
  if (hints.rfind("<ReaderFactory", 0) != 0) {
    const bool hasIcon = std::ifstream(iconFolder + '/' + name + ".svg").good();
    hints +=
        element("ShowInMenu",
                R"( category="Stokes")" +
                    attribute("icon", hasIcon ? ":/StokesletSurfaces/icons/" + name + ".svg" : ""));
  }
  port = 0;
  for (const Proxy::Output& output : proxy.outputs) {
    const string index = proxy.outputs.size() > 1 ? std::to_string(port++) : "";
    if (!index.empty())
      text += element("OutputPort", attribute("index", index) + attribute("name", output.name));
    if (!output.view.empty())
      hints += element("View", attribute("type", output.view) + attribute("port", index));
  }
  return element("SourceProxy", named(name) + attribute("class", "vtk" + name),
                 text + hintsOf(hints));
}

string configurationOf(const string& iconFolder) {
  string sources;
  string filters;
  for (const Proxy& proxy : proxyTable())
    (proxy.inputs.empty() ? sources : filters) += proxyOf(proxy, iconFolder);
  return element("ServerManagerConfiguration", "",
                 element("ProxyGroup", R"( name="sources")", sources) +
                     element("ProxyGroup", R"( name="filters")", filters));
}

}  // namespace
}  // namespace stokeslet

// NOLINTNEXTLINE(bugprone-exception-escape): a faulty table must stop the build
int main(int count, char** arguments) {
  if (count != 3) return 2;
  const std::string text = stokeslet::configurationOf(arguments[2]);
  std::ostringstream old;
  old << std::ifstream(arguments[1]).rdbuf();
  // An unchanged file keeps its time stamp, so that the plugin is not compiled again.
  return old.str() == text || std::ofstream(arguments[1]) << text << std::flush ? 0 : 1;
}
