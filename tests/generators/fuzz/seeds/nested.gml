graph [ directed 0 node [ id 1 label "a
b" ] # c
edge [ source 1 target 2 time 4 value 0.5 graphics [ w 1 ] ] ]
