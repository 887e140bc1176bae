<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesGmshReader" class="vtkStokesGmshReader" label="Stokes Gmsh Reader">
      <Documentation short_help="Read a Gmsh mesh.">
        Reads a Gmsh mesh of version 1, 2.2, 4.0 or 4.1, as text or binary, with its physical groups
        and its data on nodes and elements.
      </Documentation>
      @files@
      <StringVectorProperty name="Groups" label="Groups" command="GetGroupSelection"
          si_class="vtkSIDataArraySelectionProperty" number_of_elements="0" repeat_command="1"
          number_of_elements_per_command="2" element_types="2 0" information_property="GroupsInfo">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="GroupsInfo" function="ArrayList"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>
          The physical groups to read. With all of them, cells that are in none are read too.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="GroupsInfo" label="Groups Info" command="GetGroupSelection"
          si_class="vtkSIDataArraySelectionProperty" information_only="1"
          number_of_elements_per_command="2">
        <Documentation>The physical groups that the file has.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="msh MSH Msh" file_description="Gmsh mesh"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
