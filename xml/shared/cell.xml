<DoubleVectorProperty name="CellOrigin" label="Cell Origin"
    command="SetCellOrigin" number_of_elements="3" default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Periodic"
        value="1"/>
  </Hints>
  <Documentation>
    The lowest corner of the periodic cell.
  </Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="CellLengths" label="Cell Lengths"
    command="SetCellLengths" number_of_elements="3" default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Periodic"
        value="1"/>
  </Hints>
  <Documentation>
    The cell's periods along x, y and z. Along an axis with 0, the cell is the inputs' bounds, or
    the cell of a periodic Stokes Packing.
  </Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Periodic Cell">
  <Property name="CellOrigin"/>
  <Property name="CellLengths"/>
</PropertyGroup>
