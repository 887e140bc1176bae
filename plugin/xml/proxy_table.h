// The plugin's sources and filters as ParaView sees them, apart from their settings. The program
// write_xml makes the server manager's XML from this table and the table of settings, and each
// filter takes its ports from it.
#pragma once

#include <string>
#include <vector>

namespace stokeslet {

struct Proxy {
  /// The arrays of an input among which a setting may choose.
  struct ArrayDomain {
    std::string name;
    std::string association;  ///< "point", "cell" or "any"
    std::string components;
    std::string attribute;  ///< the kind of attribute that the list prefers, if any
  };

  struct Input {
    std::string name;
    std::string help;
    std::vector<ArrayDomain> arrays;
    bool isRepeatable = false;  ///< whether it takes any number of connections
    std::string type = "vtkDataSet";
  };

  enum class DataType {
    PolyData,
    Table,
    UnstructuredGrid,
    StructuredGrid,
    LikeInput,      ///< the type of the input on the last port
    SolvedSurface,  ///< an unstructured grid if `Method` is Curved, and otherwise polydata
    Copies,         ///< polydata if the input is, and otherwise an unstructured grid
    Blocks,         ///< a multiblock dataset if the input is composite, and otherwise polydata
  };

  struct Output {
    DataType type;
    std::string name;  ///< needed only if there are several outputs
    std::string view;  ///< the view in which it is shown, if that is not the default
  };

  /// The name of its task in the table of settings. The proxy is "Stokes" + `name`, and its class
  /// is "vtkStokes" + `name`.
  std::string name;
  std::string summary;
  std::string help;
  std::vector<Input> inputs;
  std::vector<Output> outputs{{DataType::PolyData}};
  std::string hints;       ///< further XML in its hints
  std::string properties;  ///< the XML of its properties that are not settings
};

const std::vector<Proxy>& proxyTable();

}  // namespace stokeslet
