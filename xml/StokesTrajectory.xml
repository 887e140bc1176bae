<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesTrajectory" class="vtkStokesTrajectory" label="Stokes Trajectory">
      <Documentation short_help="Follow bodies as they swim, sink or tumble.">
        Moves free and prescribed bodies in time; press Play to see them. The first output is the
        solved surface at each time, the second a table of all times, the third the paths, and the
        fourth the contacts. Slip turns with its body, and applied loads stay as they are in the
        lab. An input that changes its shape in time swims by that change.
      </Documentation>
      @surfaces_input@
      <DoubleVectorProperty name="EndTime" label="End Time"
          command="SetEndTime" number_of_elements="1" default_values="1">
        <Documentation>The run goes from time 0 to this.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfFrames" label="Number Of Frames"
          command="SetNumberOfFrames" number_of_elements="1" default_values="51">
        <Documentation>
          The time steps of the result, evenly spaced, with both ends. They do not affect the
          accuracy.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MinimumGap" label="Minimum Gap"
          command="SetMinimumGap" number_of_elements="1" default_values="0">
        <Documentation>
          Contact forces keep free bodies this far from each other and from walls, as roughness
          would. With 0 the run stops where they meet.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="RunFile" label="Run File"
          command="SetRunFile" number_of_elements="1" default_values="">
        <FileListDomain name="files"/>
        <Hints>
          <AcceptAnyFile/>
        </Hints>
        <Documentation>
          Each step is saved in this file. If it holds the same run already, that is read and
          continued, to a later End Time say.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="RepeatPeriod" label="Repeat Period"
          command="SetRepeatPeriod" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Take an input that changes in time as one period, and repeat it. It may end on its first
          shape, or one time step before that.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="InputTimeScale" label="Input Time Scale"
          command="SetInputTimeScale" number_of_elements="1" default_values="1">
        <Documentation>
          Multiplies the inputs' times. For a file series, whose times are 0, 1, 2, it is the time
          between two files.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="StepTolerance" label="Step Tolerance"
          command="SetStepTolerance" number_of_elements="1" default_values="1e-5"
          panel_visibility="advanced">
        <Documentation>
          The error allowed in one step: of each free body's place over its size, and of its
          angle.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MaximumSteps" label="Maximum Steps"
          command="SetMaximumSteps" number_of_elements="1" default_values="10000"
          panel_visibility="advanced">
        <Documentation>Where the run stops, with a warning.</Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Time">
        <Property name="EndTime"/>
        <Property name="NumberOfFrames"/>
        <Property name="MinimumGap"/>
        <Property name="RunFile"/>
        <Property name="RepeatPeriod"/>
        <Property name="InputTimeScale"/>
        <Property name="StepTolerance"/>
        <Property name="MaximumSteps"/>
      </PropertyGroup>
      @motion@
      @body@
      @fluid@
      @drive@
      @background@
      @accuracy@
      @solver@
      <DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
          repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the frames.</Documentation>
      </DoubleVectorProperty>
      <OutputPort index="0" name="Surface"/>
      <OutputPort index="1" name="Bodies"/>
      <OutputPort index="2" name="Paths"/>
      <OutputPort index="3" name="Contacts"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
