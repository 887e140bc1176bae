<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesCase" class="vtkStokesCase" label="Stokes Case">
      <Documentation short_help="The error fields of one of the paper's cases.">
        Solves a case whose flow is known, and gives the Error and RelativeError of the velocity on
        the surface and on a slice. The third output has the points on a convergence chart of a
        mesh half as fine and of this one. The fourth has this one alone, for logarithmic axes, and
        so with an epsilon of at least 1e-5. The error explorer in the Stokes panel drives this source.
      </Documentation>
      @case@
      <IntVectorProperty name="Frequency" label="Frequency" command="SetFrequency"
          number_of_elements="1" default_values="8">
        <Documentation>The sphere's Frequency, or the cells along the cube's edge.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Regularization" label="Regularization"
          command="SetRegularization" number_of_elements="1" default_values="0">
        <Documentation>The blob's width epsilon.</Documentation>
      </DoubleVectorProperty>
      @method@
      @tolerance@
      <OutputPort index="0" name="Surface"/>
      <OutputPort index="1" name="Slice"/>
      <OutputPort index="2" name="Points"/>
      <OutputPort index="3" name="Mark"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <View type="None" port="2"/>
        <View type="None" port="3"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
