<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesFlowGrid" class="vtkStokesFlowGrid" label="Stokes Flow Grid">
      <Documentation short_help="The flow on a plane or in a box.">
        Gives the arrays of Stokes Flow Field on a grid, which starts out fitted round the
        surface.
      </Documentation>
      @solved_input@
      <IntVectorProperty name="GridType" label="Grid Type" command="SetGridType"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Plane"/>
          <Entry value="1" text="Box"/>
        </EnumerationDomain>
        <Documentation>A square slice, or a volume.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
          number_of_elements="1" default_values="0">
        <Documentation>
          The number of points along the longest side. 0 is 128 for a plane and 32 for a box.
        </Documentation>
      </IntVectorProperty>
      <StokesFittedProperty name="Width" label="Width" command="SetWidth" number_of_elements="1"
          default_values="1" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="width">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="GridType"
              value="0"/>
        </Hints>
        <Documentation>The side of the square.</Documentation>
      </StokesFittedProperty>
      <StokesFittedProperty name="Origin" label="Origin" command="SetOrigin" number_of_elements="3"
          default_values="0 0 0" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="center">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Documentation>The centre of the square.</Documentation>
      </StokesFittedProperty>
      <DoubleVectorProperty name="Normal" label="Normal" command="SetNormal" number_of_elements="3"
          default_values="0 0 1">
        <Documentation>The plane's normal.</Documentation>
      </DoubleVectorProperty>
      <StokesFittedProperty name="BoxPosition" label="Box Position" command="SetBoxPosition"
          number_of_elements="3" default_values="0 0 0" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="corner">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Documentation>The box's first corner.</Documentation>
      </StokesFittedProperty>
      <DoubleVectorProperty name="BoxRotation" label="Box Rotation" command="SetBoxRotation"
          number_of_elements="3" default_values="0 0 0">
        <Documentation>
          How the box is turned about that corner, in degrees: about y, then x, then z.
        </Documentation>
      </DoubleVectorProperty>
      <StokesFittedProperty name="BoxLengths" label="Box Lengths" command="SetBoxLengths"
          number_of_elements="3" default_values="1 1 1" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="lengths">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Documentation>The box's sides.</Documentation>
      </StokesFittedProperty>
      <PropertyGroup label="Plane" panel_widget="InteractivePlane">
        <Property function="Origin" name="Origin"/>
        <Property function="Normal" name="Normal"/>
        <Property function="Input" name="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="GridType"
              value="0"/>
        </Hints>
      </PropertyGroup>
      <PropertyGroup label="Box" panel_widget="InteractiveBox">
        <Property function="Position" name="BoxPosition"/>
        <Property function="Rotation" name="BoxRotation"/>
        <Property function="Scale" name="BoxLengths"/>
        <Property function="Input" name="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="GridType"
              value="1"/>
        </Hints>
      </PropertyGroup>
      @fields@
      <Hints>
        <ShowInMenu category="Stokes" icon=":/StokesletSurfaces/icons/StokesFlowGrid.svg"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
