<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesForward" class="vtkStokesForward" label="Stokes Forward">
      <Documentation short_help="Compute velocities from given forces.">
        Computes the velocity that a given force density makes on its own surface. The outputs are
        those of Stokes Solve.
      </Documentation>
      @surfaces_input@
      <StringVectorProperty name="ForceDensity" label="Force Density"
          command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2"
          default_values_delimiter=";" default_values="1;0;0;0;ForceDensity">
        <ArrayListDomain name="array_list" attribute_type="Vectors" input_domain_name="vectors">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          The force per area. An array on the cells is averaged to the points.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Meaning" label="Meaning" command="SetMeaning" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Force On Fluid"/>
          <Entry value="1" text="Traction On Body"/>
        </EnumerationDomain>
        <Documentation>
          Force On Fluid: the array is what the surface puts on the fluid. Traction On Body: it has
          the opposite sign.
        </Documentation>
      </IntVectorProperty>
      @body@
      @fluid@
      @drive@
      @background@
      @estimate@
      @solver_tolerance@
      @method@
      <OutputPort index="0" name="Surface"/>
      <OutputPort index="1" name="Bodies"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
