Multiplies 2 by 3 by 7 in three cells and writes character 42: a star

++[>+++[>+++++++<-]<-]>>.
