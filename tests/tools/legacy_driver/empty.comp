#version 450
// Valid in every version of SPIR-V.

void main()
{
}
