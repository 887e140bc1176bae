<StokesFilesProperty name="FileName" label="File Name" command="AddFileName"
    clean_command="RemoveAllFileNames" repeat_command="1" number_of_elements="0"
    si_class="vtkSIStringVectorProperty" panel_visibility="never">
  <FileListDomain name="files"/>
  <Documentation>The file to read, or a series of them for the times 0, 1, 2, and so on.</Documentation>
</StokesFilesProperty>
<DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
    repeatable="1">
  <TimeStepsInformationHelper/>
  <Documentation>The times of a file series.</Documentation>
</DoubleVectorProperty>
