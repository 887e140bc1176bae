repeat_command="1" use_index="1" number_of_elements="0" number_of_elements_per_command="1"
    panel_widget="stokes_optional"
