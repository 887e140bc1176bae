<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesPacking" class="vtkStokesPacking" label="Stokes Packing">
      <Documentation short_help="Scatter copies of a surface at random.">
        Makes a suspension: copies of a surface at random places, none of which touch. The second
        output has those places, to which you can add arrays for Stokes Copies.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>One connected surface.</Documentation>
      </InputProperty>
      <IntVectorProperty name="NumberOfBodies" label="Number Of Bodies"
          command="SetNumberOfBodies" number_of_elements="1" default_values="100">
        <Documentation>How many copies to make.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VolumeFraction" label="Volume Fraction"
          command="SetVolumeFraction" number_of_elements="1" default_values="0.1">
        <Documentation>
          The bodies' volume over that of the region which holds their centres. It sets that
          region's size. They are placed one by one, which reaches about 0.3. Spheres in a Periodic
          Cell are pushed apart instead, which reaches 0.6 with a small Gap.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Gap" label="Gap"
          command="SetGap" number_of_elements="1" default_values="0.2">
        <Documentation>
          The least between two meshes, over the radius of a ball with the input's volume.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SizeSpread" label="Size Spread"
          command="SetSizeSpread" number_of_elements="1" default_values="0">
        <Documentation>
          Sizes are spread evenly from 1 − this to 1 + this times the input's.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="RandomOrientation" label="Random Orientation"
          command="SetRandomOrientation" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Turn each copy at random.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Region" label="Region"
          command="SetRegion" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Cube"/>
          <Entry value="1" text="Ball"/>
          <Entry value="2" text="Periodic Cell"/>
        </EnumerationDomain>
        <Documentation>
          The shape of the cloud. In a Periodic Cell the bodies keep clear of each other's images
          too, and a periodic solve finds that cube by itself.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Center" label="Center"
          command="SetCenter" number_of_elements="3" default_values="0 0 0">
        <Documentation>The centre of the region.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Seed" label="Seed"
          command="SetSeed" number_of_elements="1" default_values="0">
        <Documentation>One seed always gives the same packing.</Documentation>
      </IntVectorProperty>
      <OutputPort index="0" name="Copies"/>
      <OutputPort index="1" name="Places"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
