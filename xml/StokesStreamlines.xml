<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesStreamlines" class="vtkStokesStreamlines" label="Stokes Streamlines">
      <Documentation short_help="Streamlines from seeds on a sphere, a line or the inlets.">
        Follows the true flow adaptively, with no grid in between. Lines end on a body rather than
        enter it, and have Velocity, Speed and IntegrationTime. In a channel each has its Inlet,
        Outlet and ResidenceTime.
      </Documentation>
      @solved_input@
      <StokesFittedIntProperty name="SeedType" label="Seed Type" command="SetSeedType"
          number_of_elements="1" default_values="0" si_class="vtkSIIntVectorProperty">
        <StokesSeedDomain name="enum">
          <Entry value="0" text="Sphere"/>
          <Entry value="1" text="Line"/>
          <Entry value="2" text="Inlets"/>
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesSeedDomain>
        <Documentation>
          Where the seeds lie. A channel starts with Inlets, where each seed stands for an equal
          part of the flow.
        </Documentation>
      </StokesFittedIntProperty>
      <IntVectorProperty name="NumberOfSeeds" label="Number Of Seeds" command="SetNumberOfSeeds"
          number_of_elements="1" default_values="60">
        <Documentation>How many seeds to spread evenly there.</Documentation>
      </IntVectorProperty>
      <StokesFittedProperty name="Center" label="Center" command="SetCenter" number_of_elements="3"
          default_values="0 0 0" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="seeds">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Documentation>The centre of the seeds' sphere.</Documentation>
      </StokesFittedProperty>
      <StokesFittedProperty name="Radius" label="Radius" command="SetRadius" number_of_elements="1"
          default_values="1" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="radius">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Documentation>The radius of the seeds' sphere.</Documentation>
      </StokesFittedProperty>
      <StokesFittedProperty name="Point1" label="Point1" command="SetPoint1" number_of_elements="3"
          default_values="0 0 0" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="start">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Documentation>The start of the seeds' line.</Documentation>
      </StokesFittedProperty>
      <StokesFittedProperty name="Point2" label="Point2" command="SetPoint2" number_of_elements="3"
          default_values="0 1 0" si_class="vtkSIDoubleVectorProperty">
        <StokesFitDomain name="fit" fit="end">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </StokesFitDomain>
        <Documentation>The end of the seeds' line.</Documentation>
      </StokesFittedProperty>
      <PropertyGroup label="Sphere" panel_widget="InteractiveSphere">
        <Property function="Center" name="Center"/>
        <Property function="Radius" name="Radius"/>
        <Property function="Input" name="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SeedType"
              value="0"/>
        </Hints>
      </PropertyGroup>
      <PropertyGroup label="Line" panel_widget="InteractiveLine">
        <Property function="Point1WorldPosition" name="Point1"/>
        <Property function="Point2WorldPosition" name="Point2"/>
        <Property function="Input" name="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SeedType"
              value="1"/>
        </Hints>
      </PropertyGroup>
      @tracing@
      <Hints>
        <ShowInMenu category="Stokes" icon=":/StokesletSurfaces/icons/StokesStreamlines.svg"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
