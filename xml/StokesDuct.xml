<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesDuct" class="vtkStokesDuct" label="Stokes Duct">
      <Documentation short_help="The walls of a rectangular duct.">
        Four walls round the x axis, with open ends, to go with the Duct background flow. They are
        the paper's short open tube, round which fluid passes too. For a long duct, apply Stokes
        Channel to them.
      </Documentation>
      <DoubleVectorProperty name="HalfWidths" label="Half Widths" command="SetHalfWidths"
          number_of_elements="2" default_values="1 1">
        <Documentation>Half the width in y and in z.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Length" label="Length" command="SetLength" number_of_elements="1"
          default_values="5">
        <Documentation>The length along x.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="EdgeLength" label="Edge Length" command="SetEdgeLength"
          number_of_elements="1" default_values="0.2">
        <Documentation>The largest mean side of the grid's cells.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
